import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['**/dist', '**/target', 'tests/output', 'pkg-config/src/generated.ts']),
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['pkg-config/src/**', 'www/src/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json' } },
  },
  {
    files: ['www/src/**/*.{ts,tsx}'],
    ignores: ['www/src/viewport/**'],
    rules: { 'no-restricted-imports': ['error', { name: 'three', message: 'Only the viewport draws.' }] },
  },
);

// Builds, then runs the Rust tests and each folder of Node tests. Arguments choose among those: `npm test -- browser`.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.mjs';
import { ensureChromium } from './setup.mjs';

const SUITES = ['core', 'package', 'browser', 'tarball'];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES;

await import('./build.mjs');
for (const suite of chosen) {
  if (suite === 'core') {
    run('cargo', ['test', '--locked', '--quiet']);
    continue;
  }
  const files = readdirSync(join(ROOT, 'tests', suite)).filter((name) => name.endsWith('.test.mjs'));
  const env = suite === 'package' ? {} : { CHROMIUM: ensureChromium() };
  // Software rendering takes every core, so browser tests that ran side by side would starve each other.
  const flags = ['--test', '--test-reporter=spec', '--test-concurrency=1'];
  run(process.execPath, [...flags, ...files.map((name) => join('tests', suite, name))], env);
}

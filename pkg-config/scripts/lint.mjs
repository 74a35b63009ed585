// Formatting, lints and types, for all code. Warnings fail.
import { cargoWasm } from './build-wasm.mjs';
import { run, runTool } from './run.mjs';
import { ensurePackages } from './setup.mjs';

// The package's source imports the bindings, and the benchmark imports the peers.
await import('./build.mjs');
ensurePackages('bench');

for (const manifest of ['Cargo.toml', 'fuzz/Cargo.toml']) {
  run('cargo', ['fmt', '--manifest-path', manifest, '--all', '--check']);
  run('cargo', ['clippy', '--manifest-path', manifest, '--locked', '--workspace', '--all-targets', '--', '-Dwarnings']);
}
cargoWasm('clippy', ['--', '-Dwarnings']);
run('cargo', ['doc', '--locked', '--no-deps'], { RUSTDOCFLAGS: '-Dwarnings' });

runTool('prettier/bin/prettier.cjs', ['--check', '.']);
runTool('eslint/bin/eslint.js', ['--max-warnings=0']);
runTool('typescript/bin/tsc', []);

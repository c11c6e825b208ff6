// Builds dist/: declarations from tsc, and the code from Rollup, as a few shared chunks behind one file for each entry
// point. Node would take several times as long to load the source's 500 modules one by one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rollup } from 'rollup';
import { bindGlobals } from './bind-globals.mjs';
import { chunkLayout } from './chunks.mjs';
import { fastExports } from './fast-exports.mjs';
import { keepNames } from './keep-names.mjs';
import { loadAtStart, loadOnDemand } from './requires.mjs';
import { typescript } from './typescript.mjs';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap((target) => /^\.\/dist\/(.*)\.js$/.exec(target.default)?.[1] ?? []);
const input = Object.fromEntries(entries.map((entry) => [entry, resolve(`${entry}.ts`)]));

async function build({ plugins, treeshake, extension, ...output }) {
  const bundle = await rollup({
    input,
    plugins: [typescript(Object.values(input)), ...plugins],
    treeshake,
    // An import cycle, say, would make the order of loading matter.
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  await bundle.write({
    ...output,
    ...chunkLayout(input.index, extension),
    dir: 'dist',
    generatedCode: { preset: 'es2015', symbols: false },
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    sourcemap: true,
    // The package holds the source files, which both builds' maps point to.
    sourcemapExcludeSources: true,
  });
}

/** Runs tsc beside the builds, and gives its exit code. */
async function writeDeclarations() {
  const args = [createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'];
  const [code] = await once(spawn(process.execPath, [...args, '--emitDeclarationOnly'], { stdio: 'inherit' }), 'exit');
  return code;
}

rmSync('dist', { recursive: true, force: true });
const declarations = process.argv.includes('--no-types') ? 0 : writeDeclarations();

// For Node and Jest, under both `require` and `import`, so that there is one current device.
await build({
  format: 'cjs',
  extension: 'js',
  plugins: [loadOnDemand, keepNames, bindGlobals, fastExports],
  // A call or a read that is there only because it may throw, or touch a register, must stay.
  treeshake: 'safest',
  esModule: true,
  interop: 'esModule',
  externalLiveBindings: false,
});

// For bundlers, which shake it themselves. An ES bundle has no `require` with which to reach Node's own modules.
await build({ format: 'es', extension: 'mjs', plugins: [loadAtStart], treeshake: false });

if ((await declarations) !== 0) process.exitCode = 1;

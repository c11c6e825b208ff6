// A user's program, bundled for Node by esbuild.
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import { assertTour, entries, folderWith } from './project.mjs';

// The tour uses `require` and this uses `import`. A bundle with two copies of the package would have two current devices.
const PROGRAM = `
  ${entries.map((entry, index) => `import * as entry${index} from '${entry}';`).join('\n')}
  import { usleep } from 'simplelink-ts';
  import tour from './tour.cjs';
  globalThis.kept = [${entries.map((_, index) => `entry${index}`)}];
  tour().then((result) => {
    usleep(1);
    console.log(result);
  });`;

const BUNDLES = {
  'an ES bundle': { format: 'esm' },
  'a minified ES bundle': { format: 'esm', minify: true },
  'a minified CommonJS bundle': { format: 'cjs', minify: true },
  'a CommonJS bundle made without the module condition': { format: 'cjs', conditions: [] },
};

export function bundles() {
  for (const [name, options] of Object.entries(BUNDLES)) {
    test(`runs in ${name}`, async () => {
      const folder = folderWith(name, { 'program.mjs': PROGRAM });
      const outfile = join(folder, options.format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
      const entryPoints = [join(folder, 'program.mjs')];
      const { warnings } = await build({ entryPoints, outfile, bundle: true, platform: 'node', ...options });
      if (warnings.length > 0) throw new Error(warnings[0].text);
      await assertTour(folder, outfile);
    });
  }
}

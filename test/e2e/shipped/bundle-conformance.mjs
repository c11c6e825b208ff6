// Bundles the conformance suites into the user's project, where `simplelink-ts` is the packed package. Prints the path.
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'esbuild';
import { root, usersProject } from './install.mjs';

const PRODUCT = /^(index\.ts$|(hal|driverlib|drivers)[\\/])/;

const outsideTheProduct = {
  name: 'outside-the-product',
  setup(bundler) {
    bundler.onResolve({ filter: /^simplelink-ts(\/|$)/ }, () => ({ external: true }));
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (PRODUCT.test(relative(root, path))) {
        const text = `${relative(root, path)} is source, and could bring a second current device. Import an entry point, or move the suite to test/conformance/internal.`;
        return { errors: [{ text }] };
      }
      // The totals and the lists of names stay in the repository.
      const contents = readFileSync(path, 'utf8').replaceAll('__dirname', () => JSON.stringify(dirname(path)));
      return { contents, loader: 'ts' };
    });
  },
};

const outfile = join(usersProject(), 'conformance.cjs');
await build({
  entryPoints: [join(root, 'test/conformance/on-package.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  plugins: [outsideTheProduct],
});
console.log(outfile);

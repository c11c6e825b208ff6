// The command behind `npm run check:package`: the packed package under the toolchains that users have.
import { availableParallelism } from 'node:os';
import { describe } from 'node:test';
import { bundles } from './bundles.mjs';
import { contents } from './contents.mjs';
import { installs } from './installs.mjs';
import { jest } from './jest.mjs';
import { nodes } from './nodes.mjs';
import { globals } from './globals.mjs';

// The slowest come first.
describe('the packed package', { concurrency: availableParallelism() }, () => {
  for (const job of [installs, nodes, jest, contents, bundles, globals]) job();
});

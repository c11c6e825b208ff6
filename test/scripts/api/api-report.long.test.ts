import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compareReports } from '../../../.scripts/api/compare';
import { reportOf } from '../../../.scripts/api/report';

const SOURCE = `
  interface Hidden { depth: number }
  export type Code = 'BUSY' | 'CLOSED';
  export const LIMIT = 1 << 4;
  export const TABLE = { bytes: new Uint8Array(200).fill(7) };
  export interface Params { readonly period: number; mode?: 1 | 2; inner: Hidden }
  export class Failure { private secret = 1; constructor(readonly code: Code) {} }
  export function open(index: number, params: Params | null): void {}
`;

const scratch = mkdtempSync(join(tmpdir(), 'api-report-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function makePackage(sources: Record<string, string>) {
  const root = mkdtempSync(join(scratch, 'package-'));
  const files = {
    'package.json': JSON.stringify({ exports: { '.': { types: './dist/index.d.ts' } } }),
    'tsconfig.build.json': JSON.stringify({ compilerOptions: { strict: true, lib: ['ES5'], types: [] } }),
    ...sources,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  return root;
}

const report = (sources: Record<string, string>) => reportOf(makePackage(sources), (path) => jest.requireActual(path));
const original = report({ 'index.ts': SOURCE });

test.each([
  ['export function open', 'function open', 'removed index: function open'],
  ['mode?: 1 | 2;', '', 'removed index: interface Params, mode'],
  ["'BUSY' |", "'BUSY' | 'FULL' |", 'added index: type Code, | "FULL"'],
  ['1 << 4', '1 << 5', 'changed index: const LIMIT'],
  ['fill(7)', 'fill(7).fill(8, 199)', 'changed index: const TABLE'],
  ['Params | null', 'Params', 'changed index: function open'],
  ['mode?', 'mode', 'changed index: interface Params, mode'],
  ['readonly period', 'period', 'changed index: interface Params, period'],
  ['depth: number', 'depth: string', 'changed unexported: interface Hidden, depth'],
  ['code: Code)', 'code: Code, why: string)', 'changed index: class Failure, new'],
])('putting for %j %j is reported as: %s', (before, after, expected) => {
  const changes = compareReports(original, report({ 'index.ts': SOURCE.replace(before, after) }));
  expect(changes.map(({ kind, what }) => `${kind} ${what}`)).toEqual([expected]);
});

test('moving and reordering declarations, comments and private members change nothing', () => {
  const moved = report({
    'index.ts': `
      import type * as types from './types';
      export * from './types';
      /** Opens it. */
      export function open(index: number, params: null | types.Params): void {}
      export const TABLE = { bytes: new Uint8Array(200).fill(7) };
      export const LIMIT = 8 * 2;`,
    'types.ts': `
      export type Code = 'CLOSED' | 'BUSY';
      export class Failure { private other = 2; constructor(readonly code: Code) {} }
      interface Base { mode?: 2 | 1 }
      export interface Params extends Base { inner: Hidden; readonly period: number }
      interface Hidden { depth: number }`,
  });
  expect(moved).toEqual(original);
});

test('the check passes on a fresh report, and fails after a removal and a change', () => {
  const cwd = makePackage({ 'index.ts': SOURCE });
  const script = [
    '--import',
    pathToFileURL(require.resolve('tsx')).href,
    join(__dirname, '../../../.scripts/api/run.ts'),
  ];
  const run = (...flags: string[]) => spawnSync(process.execPath, [...script, ...flags], { cwd, encoding: 'utf8' });
  run();
  expect(run('--check')).toMatchObject({ status: 0, stdout: '' });

  writeFileSync(join(cwd, 'index.ts'), SOURCE.replace('export function', 'function').replace('<< 4', '<< 5'));
  const { status, stdout } = run('--check');
  expect(status).toBe(1);
  expect(stdout).toContain(
    'removed index: function open\nchanged index: const LIMIT\n  was const LIMIT: number = 16\n',
  );
  expect(stdout).toContain('2 removed or changed');
});

import { claimants, missingSections, readFrontMatter } from '../../../.scripts/site/modules';

describe("a module page's exports", () => {
  const pages = [
    { title: 'A', matter: { exports: ['drivers/A.ts', 'drivers/a/**', 'drivers/a/types.ts'] } },
    { title: 'B', matter: { exports: ['drivers/{B,shared}.ts', 'drivers/a/types.ts#B_*'] } },
    { title: 'C', matter: { exports: ['drivers/s*.ts'] } },
  ];

  test.each([
    ['drivers/A.ts', 'A_open', ['A']],
    ['drivers/a/deep/er.ts', 'A_X', ['A']],
    ['drivers/a/types.ts', 'A_Params', ['A']],
    ['drivers/a/types.ts', 'B_Params', ['B']],
    ['drivers/shared.ts', 'X', ['B', 'C']],
    ['drivers/sub/x.ts', 'X', []],
    ['drivers/A.tsx', 'X', []],
    ['drivers/A-ts', 'X', []],
  ])('give %s#%s to %j', (file, name, titles) => {
    expect(claimants(pages)(file, name).map(({ page }) => page.title)).toEqual(titles);
  });
});

describe("a module page's front matter", () => {
  const least = { title: 'A', summary: 'A driver.', order: 1, exports: ['drivers/A.ts'] };

  test('needs no headers or params', () => {
    expect(readFrontMatter('A.md', least)).toEqual({ ...least, headers: [], params: {} });
  });

  test.each([
    [null, '"title" must be'],
    [{ ...least, export: [] }, '"export" is no key'],
    [{ ...least, exports: 'drivers/A.ts' }, '"exports" must be a list'],
    [{ ...least, params: { handle: { 'The handle': 'from open' } } }, '"params" must be a map'],
  ])('may not be %j', (matter, message) => {
    expect(() => readFrontMatter('A.md', matter)).toThrow(`A.md: ${message}`);
  });
});

describe("a module page's sections", () => {
  const least = '## Overview\n\nText.\n\n## Example\n\n```ts\ncode\n```\n';

  test.each([
    [[], [], []],
    [['A_open'], ['void'], ['Calling contexts']],
    [['A_RETURN_BEHAVIOR_POLLING'], [], ['Return behaviours']],
    [['A_STATUS_ERROR'], [], ['Status codes']],
    [['psa_a'], ['psa_status_t'], ['Calling contexts', 'Status codes']],
  ])('for the names %j and the results %j include %j', (names, results, missing) => {
    expect(missingSections(least, { names, results })).toEqual(missing);
  });

  test('do not count if they are empty, or are an example with no program', () => {
    const page = '## Overview\n\n## Example\n\nNone yet.\n';
    expect(missingSections(page, { names: [], results: [] })).toEqual(['Overview', 'Example']);
  });
});

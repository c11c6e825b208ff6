// The manual's text. Its code is run by test/e2e/shipped.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const root = join(__dirname, '../..');
const read = (page: string) => readFileSync(join(root, page), 'utf8');
const pages = [
  'README.md',
  ...['docs', 'docs/modules'].flatMap((folder) =>
    readdirSync(join(root, folder), { encoding: 'utf8', recursive: folder !== 'docs' })
      .filter((file) => file.endsWith('.md'))
      .map((file) => `${folder}/${file.replaceAll('\\', '/')}`),
  ),
];

test("the README's count of conformance cases is the compatibility page's", () => {
  const [, passed] = /([\d,]+) cases pass/.exec(read('docs/compatibility.md'))!;
  expect(read('README.md')).toContain(`[${passed} conformance cases]`);
});

test('every relative link in the manual leads to a file', () => {
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map((match) => join(dirname(page), match[1]!)),
  );
  expect(links.length).toBeGreaterThan(0);
  expect(links.filter((link) => !existsSync(join(root, link)))).toEqual([]);
});

test.each([
  ['hal/core/errors.ts', 'SimulatorErrorCode'],
  ['hal/core/diagnostics/log.ts', 'DiagnosticCode'],
])('every code in %s has a row in the manual', (file, type) => {
  const codes = new RegExp(`type ${type} =([^;]*);`).exec(read(file))![1]!.match(/[A-Z_]+/g)!;
  expect(codes.filter((code) => !read('docs/errors.md').includes(`| \`${code}\``))).toEqual([]);
});

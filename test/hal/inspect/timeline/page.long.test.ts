import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { Script } from 'node:vm';
import fc from 'fast-check';
import { createDevice } from 'simplelink-ts';
import { timelinePage } from '../../../../hal/inspect/timeline/page';

const between = (html: string, open: string, close: string) => html.split(open)[1]!.split(close)[0]!;
const dataOf = (html: string) => JSON.parse(between(html, 'id="data">', '</script>'));

function pageNaming(name: string) {
  const events = [{ kind: 'engine', cycle: 1, name, work: name } as const];
  return timelinePage({ chip: name, hz: 48e6, start: 0, end: 9, initial: [], events, dropped: 0 }, name);
}

test("the viewer's packed copy is up to date", () => {
  const args = ['--import', 'tsx', '.scripts/generate/timeline.ts', '--check'];
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: join(__dirname, '../../../..'),
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test("the policy allows the page's own script and style, by their hashes, and nothing else", () => {
  const html = pageNaming('a');
  const hash = (tag: string) =>
    createHash('sha256')
      .update(between(html, `<${tag}>`, `</${tag}>`))
      .digest('base64');
  expect(between(html, 'Content-Security-Policy" content="', '"').split('; ')).toEqual([
    "default-src 'none'",
    `script-src 'sha256-${hash('script')}'`,
    `style-src 'sha256-${hash('style')}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ]);
});

test('the script reaches the page as valid JavaScript, and the page names no address', () => {
  const html = pageNaming('a');
  expect(() => new Script(between(html, '<script>', '</script>'))).not.toThrow();
  expect(html).not.toMatch(/:\/\/|\b(src|href)=|url\(|@import/);
});

test('no name adds markup to the page, and each comes back as it went in', () => {
  const pieces = [
    '</script>',
    '</title>',
    '<!--',
    '<script>',
    '"',
    "'",
    '\\',
    '\u2028',
    '\u2029',
    '$&',
    '$`',
    '&lt;',
    '\ud800',
    '__proto__',
  ];
  const markup = (html: string) => html.match(/[<\u2028\u2029]/g)!.length;
  const plain = markup(pageNaming('a'));
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces) }), (name) => {
      const html = pageNaming(name);
      const title = between(html, '<title>', '</title>');
      expect(title.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)))).toBe(name);
      expect(title).not.toMatch(/<|&(?!#)/);
      expect(markup(html.replace(`<title>${title}`, '<title>'))).toBe(plain);
      expect(dataOf(html)).toMatchObject({ title: name, chip: name, texts: [name], lanes: [{ name }] });
    }),
    { numRuns: 25 },
  );
});

test("a device's trace gives a page with its pin", () => {
  const device = createDevice();
  const trace = device.trace({ kinds: ['pin'] });
  device.pin(21).play([{ at: { us: 1 }, level: 1 }]);
  device.runFor({ us: 3 });
  expect(dataOf(trace.toHtml({ title: 'Meter' }))).toMatchObject({
    title: 'Meter',
    texts: ['low', 'high'],
    lanes: [{ name: 'DIO 21', spans: { steps: [0, 48, 0, 96], labels: [0, 1] } }],
  });
});

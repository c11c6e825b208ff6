// Packs the timeline's viewer into strings, which no compiler, bundler or coverage tool rewrites.
// With --check, it only says whether the packed copy is up to date.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';

const folder = join(__dirname, '../../hal/inspect/timeline/viewer');
const target = join(folder, '../viewer.generated.ts');
const read = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

/** One script: each file as a CommonJS module, and a loader that starts `main`. */
function bundle(files: readonly string[]): string {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    newLine: ts.NewLineKind.LineFeed,
    removeComments: true,
  };
  const modules = files.map((name) => {
    const { outputText } = ts.transpileModule(read(join(folder, name)), { compilerOptions });
    return `'./${basename(name, '.ts')}'(exports, require) {\n${outputText}},`;
  });
  return [
    '{',
    'const modules = {',
    ...modules,
    '};',
    'const loaded = {};',
    'const load = (name) => {',
    'if (!(name in loaded)) modules[name]((loaded[name] = {}), load);',
    'return loaded[name];',
    '};',
    "load('./main');",
    '}',
  ].join('\n');
}

const unindented = (text: string): string => text.replace(/^ +/gm, '').trimEnd();
const hashOf = (text: string): string => `sha256-${createHash('sha256').update(text).digest('base64')}`;

const [BODY, STYLE, SCRIPT] = [
  unindented(read(join(folder, 'body.html'))),
  unindented(read(join(folder, 'style.css'))),
  unindented(
    bundle(
      readdirSync(folder)
        .filter((name) => name.endsWith('.ts'))
        .sort(),
    ),
  ),
];
if (/<\/(script|style)|<!--/i.test(STYLE + SCRIPT)) throw new Error('The viewer holds text that would end its element');

const constants = Object.entries({ STYLE_HASH: hashOf(STYLE), SCRIPT_HASH: hashOf(SCRIPT), BODY, STYLE, SCRIPT });
const text = [
  '// Written by `npm run generate` from the viewer folder. Edit that, not this.\n',
  // The annotation keeps the text out of the package's declarations.
  ...constants.map(
    ([name, value]) => `export const ${name}: string = \`${value.replace(/[\\`]|\$(?={)/g, '\\$&')}\`;\n`,
  ),
].join('\n');

if (!process.argv.includes('--check')) writeFileSync(target, text);
else if (!existsSync(target) || read(target) !== text) {
  console.error('hal/inspect/timeline/viewer.generated.ts is out of date. Run: npx tsx .scripts/generate/timeline.ts');
  process.exitCode = 1;
}

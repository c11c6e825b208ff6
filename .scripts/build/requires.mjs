// The source loads a part or a library on first use with `require('…')`, which Rollup does not follow by itself.
import MagicString from 'magic-string';

function* requireCalls(node) {
  if (node.type === 'CallExpression' && node.callee.name === 'require') yield node;
  for (const child of Object.values(node)) if (typeof child === 'object' && child !== null) yield* requireCalls(child);
}

/** A `transform` hook that lets `edit` change each call in the module's text. */
const forEachRequire = (edit) =>
  async function (code, id) {
    if (!/(?<![.\w])require\(/.test(code)) return null;
    const text = new MagicString(code);
    for (const call of requireCalls(this.parse(code))) {
      const specifier = call.arguments[0]?.value;
      if (typeof specifier !== 'string') this.error('A bundler can follow `require` only of a literal.', call.start);
      await edit.call(this, { text, call, specifier, id });
    }
    return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
  };

/** Makes each part a file of its own, and points the call at that file. */
export const loadOnDemand = {
  name: 'load-on-demand',
  transform: forEachRequire(async function ({ text, call, specifier, id }) {
    const part = await this.resolve(specifier, id);
    if (part === null) this.error(`Cannot find ${specifier}.`, call.start);
    if (part.external) return;
    const file = this.emitFile({ type: 'chunk', id: part.id, preserveSignature: 'allow-extension' });
    text.update(call.arguments[0].start, call.arguments[0].end, `import.meta.ROLLUP_FILE_URL_${file}`);
  }),
  resolveFileUrl: ({ relativePath }) => JSON.stringify(`./${relativePath}`),
};

/** Makes each call a static import. */
export const loadAtStart = {
  name: 'load-at-start',
  transform: forEachRequire(({ text, call, specifier }) => {
    const name = specifier.replace(/\W+/g, '_') + call.start;
    text.update(call.start, call.end, name).append(`import * as ${name} from ${JSON.stringify(specifier)};\n`);
  }),
};

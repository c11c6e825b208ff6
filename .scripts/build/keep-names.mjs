// Rollup tells apart two functions of one name as `name$1`, which would show in their `name` and in stack traces.
// esbuild's `keepNames` would also name each closure as it is made, on the hot paths too.
import { decode, encode } from '@jridgewell/sourcemap-codec';

const isNameless = (value) => /FunctionExpression$/.test(value?.type) && !value.id;

export const keepNames = {
  name: 'keep-names',
  renderChunk(code) {
    const functions = this.parse(code).body.flatMap((node) =>
      node.type === 'FunctionDeclaration' ? [node] : (node.declarations ?? []).filter(({ init }) => isNameless(init)),
    );
    const lines = functions.flatMap(({ id: { name } }) => {
      const [, original] = /^(.+)\$[0-9a-zA-Z]+$/.exec(name) ?? [];
      return original === undefined ? [] : [`\nObject.defineProperty(${name}, 'name', { value: '${original}' });`];
    });
    // No code has moved, so the source map holds.
    return { code: code + lines.join(''), map: null };
  },
  // Where a source map has a name at a call, Jest takes it for the name of the calling function.
  generateBundle(_, files) {
    for (const file of Object.values(files).filter(({ fileName }) => fileName.endsWith('.map'))) {
      const map = JSON.parse(file.source);
      const mappings = encode(decode(map.mappings).map((line) => line.map((segment) => segment.slice(0, 4))));
      file.source = JSON.stringify({ ...map, names: [], mappings });
    }
  },
};

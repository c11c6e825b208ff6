// Rollup adds a chunk's exports one by one. For each, V8 makes a new shape of the object, which nearly doubles the time
// to load the package. An object that is some other's prototype is a plain hash table instead, until a loop over that
// other gives it one fixed shape. With that, V8 treats a read from another chunk as a constant (up to 1,020 names).

export const fastExports = {
  name: 'fast-exports',
  intro: 'Object.create(exports);',
  outro: ({ isEntry }) => (isEntry ? '' : 'for (const _ in Object.create(exports)) break;'),
};

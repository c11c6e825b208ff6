// Which modules share a file, and what the files are called.
import { relative, sep } from 'node:path';

const pathOf = (id) => relative('.', id).replace(/\.ts$/, '').split(sep);

/** Rollup's output options. What the main entry point needs goes into one chunk for each layer. */
export function chunkLayout(main, extension) {
  let loadedByMain;
  return {
    entryFileNames: `[name].${extension}`,
    chunkFileNames: ({ name, facadeModuleId }) =>
      `chunks/${facadeModuleId ? pathOf(facadeModuleId).join('-') : name}.${extension}`,
    manualChunks(id, { getModuleInfo }) {
      if (loadedByMain === undefined) {
        loadedByMain = new Set([main]);
        for (const module of loadedByMain) for (const next of getModuleInfo(module).importedIds) loadedByMain.add(next);
      }
      return loadedByMain.has(id) && !getModuleInfo(id).isEntry ? pathOf(id)[0] : undefined;
    },
  };
}

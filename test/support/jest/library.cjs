/* global process */
// One copy of the library. Jest runs this again for each test file, and inside `isolateModules`.
const bundle = { exports: {} };
globalThis.loadBundle(process.env.TEST_LIBRARY)(bundle, require);

/** The exports of a source file, as plain values: esbuild's getters are slow. */
module.exports = (file) => Object.defineProperty({ ...bundle.exports[file]() }, '__esModule', { value: true });

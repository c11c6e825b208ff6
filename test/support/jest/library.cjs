/* global process */
// One copy of the library. Jest runs this again for each test file, and inside `isolateModules`.
const bundle = { exports: {} };
const load = (name) => (name.startsWith('@noble/') ? globalThis.requireShared(name) : require(name));
globalThis.loadBundle(process.env.TEST_LIBRARY)(bundle, load);

/** The exports of a source file, as plain values: esbuild's getters are slow. */
module.exports = (file) => Object.defineProperty({ ...bundle.exports[file]() }, '__esModule', { value: true });

// A Node environment for Jest that is quick to compute in. In the stock one, every read of a global such as `Math`
// goes through a proxy; here the sandbox has an ordinary global object.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants, createContext, Script } from 'node:vm';
import { LegacyFakeTimers, ModernFakeTimers } from '@jest/fake-timers';
import { ModuleMocker } from 'jest-mock';
import { installCommonGlobals } from 'jest-util';

/** The library's bundle, compiled once for all the test files of a worker. */
let bundle;

export default class Environment {
  constructor({ projectConfig: config }) {
    const global = createContext(constants.DONT_CONTEXTIFY);
    for (const name of Object.getOwnPropertyNames(globalThis).filter((it) => !(it in global))) {
      const set = (value) => Object.defineProperty(global, name, { value, writable: true, configurable: true });
      // Node makes many of its globals on first use.
      Object.defineProperty(global, name, { get: () => set(globalThis[name])[name], set, configurable: true });
    }
    // As in the stock environment, the bytes that Node returns are of the classes that a test sees.
    Object.assign(global, { global, ArrayBuffer, Uint8Array });
    installCommonGlobals(global, config.globals, 'off');
    global.Error.stackTraceLimit = 100;
    // What this loads is shared by the worker's test files, and so keeps its compiled code and its tables.
    global.requireShared = createRequire(import.meta.url);
    global.loadBundle = (filename) =>
      (bundle ??= new Script(readFileSync(filename, 'utf8'), { filename })).runInContext(global);

    this.global = global;
    this.moduleMocker = new ModuleMocker(global);
    const timerConfig = { idToRef: (id) => ({ id, ref() {}, unref() {} }), refToId: (timer) => timer?.id };
    this.fakeTimers = new LegacyFakeTimers({ config, global, moduleMocker: this.moduleMocker, timerConfig });
    this.fakeTimersModern = new ModernFakeTimers({ config, global });
  }

  getVmContext() {
    return this.global;
  }

  exportConditions() {
    return ['node', 'node-addons'];
  }

  setup() {}

  teardown() {
    this.fakeTimers.dispose();
    this.fakeTimersModern.dispose();
  }
}

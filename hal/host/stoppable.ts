// Runs code that can be stopped even if it never yields. The code runs inside the inspector's `Runtime.evaluate`, where
// `Runtime.terminateExecution` from another thread ends. No signal is used, and no port is opened.
import type * as Fs from 'node:fs';
import type * as Inspector from 'node:inspector';
import type * as Module from 'node:module';
import type * as Vm from 'node:vm';
import type * as Threads from 'node:worker_threads';
import { lazy } from './lazy';
import { CARRY_ON, NONE, PROBE, RUNNING, STOP, TICK_MS, WATCHER, WORDS } from './watcher';

/* eslint-disable @typescript-eslint/no-require-imports -- a program that never calls runMain does not load them */
const fs = lazy(() => require('node:fs') as typeof Fs);
const modules = lazy(() => require('node:module') as typeof Module);
const vm = lazy(() => require('node:vm') as typeof Vm);
const threads = lazy(() => require('node:worker_threads') as typeof Threads);
/* eslint-enable @typescript-eslint/no-require-imports */
/** Node can be built without it. The ES build imports at start whatever is named in a `require`, and would not load. */
const inspector = lazy(() => modules().createRequire(process.execPath)('node:inspector') as typeof Inspector);

/**
 * Decides whether to stop the code. It is called in the middle of that code, on its stack, so it may only read.
 * @param ms - The host time since the last call.
 * @param idle - Whether the process has used almost no CPU in that time.
 */
export type StopCheck = (ms: number, idle: boolean) => boolean;

/** What one thread shares among all copies of the library. Jest loads a copy for each test file. */
interface Hub {
  readonly words: Int32Array;
  readonly ignore: () => void;
  /** Undefined until the first run; null if there can be none. */
  session?: Inspector.Session | null;
  runs: number;
  enter: (() => void) | null;
  shouldStop: StopCheck | null;
}

interface Call<T> {
  entered: boolean;
  /** Whether the order to end it has been given. */
  stopping: boolean;
  outcome: { value: T } | { error: unknown } | null;
}

/** Names the script from which the code is called, in stacks. */
export const ENTRY_SCRIPT = 'simplelink-ts:run';
/** Change the number when the hub or the watcher changes, as two releases may meet in one process. */
const KEY = "Symbol.for('simplelink-ts.watchdog.2')";
const HUB = `globalThis[${KEY}]`;
const ENTER = { expression: `${HUB}.enter()\n//# sourceURL=${ENTRY_SCRIPT}` };
/** The watcher answers within this time, unless it waits for a main thread that is blocked. */
const PATIENCE_MS = 1000;

/** It is made in Node's own realm, so that it keeps no test's sandbox alive. */
const HUB_SOURCE = `${HUB} ?? Object.defineProperty(globalThis, ${KEY}, { value: {
  words: new Int32Array(new SharedArrayBuffer(${4 * WORDS})), ignore() {}, runs: 0, enter: null, shouldStop: null,
  answer(ms, idle) {
    let stop = false;
    try {
      stop = this.shouldStop?.(ms, idle);
    } finally {
      Atomics.store(this.words, ${PROBE}, stop ? ${STOP} : ${CARRY_ON});
      Atomics.notify(this.words, ${PROBE});
    }
    // The code must not go on before the order to end it is in the queue: it could return, and the order hit other code.
    while (Atomics.load(this.words, ${PROBE}) === ${STOP}) Atomics.wait(this.words, ${PROBE}, ${STOP});
  },
} })[${KEY}]`;

function connect(hub: Hub): Inspector.Session | null {
  try {
    const session = new (inspector().Session)();
    session.connect();
    const { Worker, threadId } = threads();
    const workerData = { words: hub.words, threadId, hub: HUB };
    // With no options and no environment, it loads none of the user's preloads.
    new Worker(WATCHER, { eval: true, workerData, execArgv: [], env: {} }).on('error', hub.ignore).unref();
    return session;
  } catch (error) {
    // Written at once, as the event loop may never turn again.
    fs().writeSync(
      2,
      `simplelink-ts: runMain cannot stop a loop such as "while (!done) {}" here (${String(error)}). ` +
        'If the program hangs, use hang() or busyUntil(). The option maxStallMs: Infinity hides this message.\n',
    );
    return null;
  }
}

const theHub = lazy(() => vm().runInThisContext(HUB_SOURCE) as Hub);

/** Waits for a millisecond. V8 looks for an order to end the code as it enters a function. */
function pause(): void {
  const { words } = theHub();
  Atomics.wait(words, TICK_MS, Atomics.load(words, TICK_MS), 1);
}

/** Waits for a probe to end, so that its session is closed before the process can exit. */
function waitForProbe({ words }: Hub): void {
  for (let state = Atomics.load(words, PROBE); state !== NONE; state = Atomics.load(words, PROBE)) {
    if (Atomics.wait(words, PROBE, state, PATIENCE_MS) === 'timed-out') return;
  }
}

/** Whether the process has a port open for debuggers. */
export function isDebugging(): boolean {
  return inspector().url() !== undefined;
}

/** Whether a debugger has paused this thread. It is slow, as the inspector lists every script. */
export function isPaused(): boolean {
  const session = new (inspector().Session)();
  let paused = false;
  session.connect();
  session.on('Debugger.paused', () => (paused = true));
  session.post('Debugger.enable');
  session.disconnect();
  return paused;
}

/**
 * Runs `body`, and asks `shouldStop` about every `tickMs` whether to stop it. A body that is stopped runs no `catch` and no
 * `finally`. Calls may nest, and then only the innermost is checked.
 * @returns Its result; null if it was stopped.
 */
export function runStoppable<T>(body: () => T, tickMs: number, shouldStop: StopCheck): { value: T } | null {
  const hub = theHub();
  if (hub.session === undefined) hub.session = connect(hub);
  const { session, words } = hub;
  if (session === null) return { value: body() };

  const outer = { shouldStop: hub.shouldStop, run: Atomics.load(words, RUNNING), tick: Atomics.load(words, TICK_MS) };
  const call: Call<T> = { entered: false, stopping: false, outcome: null };
  hub.enter = () => {
    call.entered = true;
    hub.shouldStop = (ms, idle) => (call.stopping ||= shouldStop(ms, idle));
    try {
      call.outcome = { value: body() };
    } catch (error) {
      call.outcome = { error };
    }
    hub.shouldStop = null;
    // The body may return before V8 has noticed the order to end it. Outside this call, that would end the process.
    for (let turn = 0; call.stopping && turn < PATIENCE_MS; turn++) pause();
  };
  hub.shouldStop = null;
  Atomics.store(words, TICK_MS, Math.ceil(tickMs));
  Atomics.store(words, RUNNING, (hub.runs++ % 2 ** 30) + 1);
  Atomics.notify(words, RUNNING);
  try {
    session.post('Runtime.evaluate', ENTER);
  } finally {
    hub.enter = hub.shouldStop = null;
    Atomics.store(words, TICK_MS, outer.tick);
    Atomics.store(words, RUNNING, outer.run);
    Atomics.notify(words, RUNNING);
    waitForProbe(hub);
    hub.shouldStop = outer.shouldStop;
  }
  // Another runtime may accept the inspector's calls and do nothing.
  if (!call.entered) return { value: body() };
  if (call.outcome !== null && 'error' in call.outcome) throw call.outcome.error;
  return call.outcome;
}

// The thread that asks a busy thread how it is doing. It is text, so that a bundle needs no second file and no tool
// rewrites it.

/** The words that the two threads share. */
export const [RUNNING, TICK_MS, PROBE] = [0, 1, 2];
export const WORDS = 3;
/** The values of `PROBE`. The watcher sets `ASKED`, the other thread answers, and the watcher ends with `NONE`. */
export const [NONE, ASKED, CARRY_ON, STOP] = [0, 1, 2, 3];
/** Names the script that a probe runs, in stacks. */
export const PROBE_SCRIPT = 'simplelink-ts:probe';

/** `workerData` holds the shared words, the id of the watched thread, and an expression for that thread's hub. */
export const WATCHER = `
const { words, threadId, hub } = require('node:worker_threads').workerData;
const { Session } = require('node:inspector');
const { setImmediate } = require('node:timers/promises');

// A session reaches only the main thread. That passes messages on to its workers.
async function senderOf(session) {
  if (threadId === 0) return (method, params, onReply) => session.post(method, params, onReply);
  const sessionId = await new Promise((resolve) => {
    session.on('NodeWorker.attachedToWorker', ({ params }) => {
      if (Number(/\\d+/.exec(params.workerInfo.title)) === threadId) resolve(params.sessionId);
    });
    session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  });
  return (method, params) => new Promise((resolve) => {
    const message = JSON.stringify({ id: 1, method, params });
    session.post('NodeWorker.sendMessageToWorker', { sessionId, message }, resolve);
  });
}

// True if it has stopped the run. The session is short, as Node reports one that is open when the process exits.
async function probe(ms, idle) {
  const session = new Session();
  session.connectToMainThread();
  try {
    const send = await senderOf(session);
    Atomics.store(words, ${PROBE}, ${ASKED});
    if (Atomics.load(words, ${RUNNING}) === 0) return false;
    let replied = false;
    session.on('NodeWorker.receivedMessageFromWorker', () => (replied = true));
    const expression = hub + '.answer(' + ms + ', ' + idle + ')\\n//# sourceURL=${PROBE_SCRIPT}';
    await send('Runtime.evaluate', { expression, disableBreaks: true, silent: true }, () => (replied = true));
    // A reply with no answer means that something else has ended the script.
    while (!replied && Atomics.load(words, ${PROBE}) === ${ASKED}) {
      if (Atomics.wait(words, ${PROBE}, ${ASKED}, 100) === 'timed-out') await setImmediate();
    }
    if (Atomics.load(words, ${PROBE}) !== ${STOP}) return false;
    await send('Runtime.terminateExecution');
    return true;
  } finally {
    session.disconnect();
    Atomics.store(words, ${PROBE}, ${NONE});
    Atomics.notify(words, ${PROBE});
  }
}

async function watch() {
  const still = new Int32Array(new SharedArrayBuffer(4));
  for (;;) {
    Atomics.wait(words, ${RUNNING}, 0);
    const [run, tick] = [Atomics.load(words, ${RUNNING}), Atomics.load(words, ${TICK_MS})];
    const [start, before] = [performance.now(), process.cpuUsage()];
    Atomics.wait(still, 0, 0, tick);
    if (run === 0 || Atomics.load(words, ${RUNNING}) !== run) continue;
    const { user, system } = process.cpuUsage(before);
    // A longer gap means that the process was suspended.
    const ms = Math.min(performance.now() - start, 2 * tick);
    const stopped = await probe(ms, (user + system) / 1000 < ms / 50);
    // A probe that came before the run has ended would be ended in its place.
    if (stopped) Atomics.wait(words, ${RUNNING}, run, 5000);
    await setImmediate();
  }
}

// The inspector's replies do not keep a thread alive.
setInterval(() => {}, 2 ** 30);
watch();
`;

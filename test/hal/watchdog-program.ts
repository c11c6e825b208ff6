// The cases of watchdog.once.test.ts that need a process of their own. Each must end by itself.
import { writeSync } from 'node:fs';
import Module from 'node:module';
import { Worker } from 'node:worker_threads';
import { createDevice, SimulatorError } from '../../index';

const say = (text: string) => writeSync(1, `${text}\n`);

function outcome(main: () => unknown, maxStallMs = 200) {
  try {
    createDevice({ maxStallMs }).runMain(main, { seconds: 1 });
    return 'returned';
  } catch (error) {
    if (error instanceof SimulatorError) return error.code;
    throw error;
  }
}

function spin() {
  for (;;);
}

/** A debugger that holds the first pause for a second. Node can abort if its thread ends as it disconnects. */
const DEBUGGER = `
  const session = new (require('node:inspector').Session)();
  const { parentPort } = require('node:worker_threads');
  setInterval(() => {}, 1000);
  session.connectToMainThread();
  session.once('Debugger.paused', () => setTimeout(() => {
    require('node:fs').writeSync(1, 'paused for long\\n');
    session.post('Debugger.resume', () => (session.disconnect(), parentPort.postMessage('done')));
  }, 1000));
  session.post('Debugger.enable', () => parentPort.postMessage('ready'));`;

const cases: Record<string, () => unknown> = {
  thread: () => new Worker(__filename, { argv: ['spin'] }),
  spin: () => say(outcome(spin)),
  twice: () => [1, 2].map(() => say(outcome(() => undefined))),
  noInspector() {
    const loader = Module as unknown as { _load: (name: string, ...rest: unknown[]) => unknown };
    const load = loader._load;
    loader._load = (name, ...rest) => {
      if (name === 'node:inspector') throw new Error('Inspector is not available');
      return load(name, ...rest);
    };
    cases['twice']!();
  },
  paused() {
    const worker = new Worker(DEBUGGER, { eval: true });
    worker.once('message', () => {
      worker.once('message', () => worker.unref());
      const main = () => {
        // eslint-disable-next-line no-debugger
        debugger;
      };
      say(outcome(main));
    });
  },
  listener() {
    let signals = 0;
    process.on('SIGINT', () => signals++);
    say(outcome(() => process.kill(process.pid, 'SIGINT')));
    say(outcome(spin));
    setTimeout(() => say(`${signals} SIGINT`), 200);
  },
  interrupted() {
    const main = () => {
      process.kill(process.pid, 'SIGINT');
      spin();
    };
    say(outcome(main, 60_000));
  },
  /** Each main returns at about the moment when it would be stopped. */
  races() {
    const seen = new Set<string>();
    let ms = 2;
    for (let turn = 0; turn < 40 || seen.size < 2; turn++) {
      const result = outcome(() => {
        for (const end = performance.now() + ms; performance.now() < end;);
      }, 1);
      ms *= result === 'returned' ? 1.3 : 0.7;
      seen.add(result);
    }
    say([...seen].sort().join(', '));
  },
};
cases[process.argv[2]!]!();

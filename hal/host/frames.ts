// Tells from the call stack whose code a probe has interrupted.
import { ENTRY_SCRIPT } from './stoppable';
import { PROBE_SCRIPT } from './watcher';

/** The library's methods that call a user's handler or listener, and those that call a model. A bundler keeps their names. */
const TO_USER = ['take', 'observe'];
const TO_MODEL = ['fireNext', 'writeWord', 'store'];

function callSites(): NodeJS.CallSite[] {
  const holder: { stack?: unknown } = {};
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_: unknown, sites: unknown) => sites, stackTraceLimit: Infinity });
  try {
    Error.captureStackTrace(holder);
    return Array.isArray(holder.stack) ? (holder.stack as NodeJS.CallSite[]) : [];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

const fileOf = (site: NodeJS.CallSite | undefined): string =>
  (site?.getScriptNameOrSourceURL() ?? '').replaceAll('\\', '/');

/**
 * Whether the interrupted code is the user's. False too if it is not inside `runStoppable`.
 * @param inDriver - Whether a driver's call is in progress. It decides in a bundle, where all code is in one file.
 */
export function isUserCode(inDriver: boolean): boolean {
  const all = callSites();
  const files = all.map(fileOf);
  const start = files.indexOf(PROBE_SCRIPT) + 1;
  const end = files.indexOf(ENTRY_SCRIPT, start);
  if (start === 0 || end < 0) return false;

  const root = /^(.*\/)(dist\/chunks\/hal\.m?js|hal\/host\/frames\.ts)$/.exec(files[0] ?? '')?.[1];
  if (root !== undefined) {
    // Node and the libraries work for whoever called them.
    const file = files.slice(start, end).find((name) => name.includes('/') && !/^node:|\/@noble\//.test(name)) ?? '';
    return !['dist/', 'hal/', 'driverlib/', 'drivers/'].some((folder) => file.startsWith(root + folder));
  }
  for (const site of all.slice(start, end)) {
    const name = site.getFunctionName() ?? '';
    if (TO_USER.includes(name)) return true;
    if (TO_MODEL.includes(name)) return false;
  }
  return !inDriver;
}

/** The lines of a stack, taken during a probe, that belong to the interrupted code. */
export function interruptedFrames(stack: string): string[] {
  const lines = stack.split('\n');
  return lines.slice(lines.findIndex((line) => line.includes(PROBE_SCRIPT)) + 1);
}

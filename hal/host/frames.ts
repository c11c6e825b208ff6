// Tells from the call stack whose code a probe has interrupted.
import { ENTRY_SCRIPT } from './stoppable';
import { PROBE_SCRIPT } from './watcher';

/** A method of the library. A bundler keeps its name, but other classes, the user's too, have methods of that name. */
export type Method = readonly [owner: object, name: string];

/** The library's methods that call a user's handler or listener, and those that call a model. */
export interface Borders {
  readonly toUser: readonly Method[];
  readonly toModel: readonly Method[];
}

const OWN_FILE = /^(.*\/)(dist\/chunks\/hal\.m?js|hal\/host\/frames\.ts)$/;
const FOLDERS = ['dist/', 'hal/', 'driverlib/', 'drivers/'];
const DRIVER_FILE = /^(dist\/(chunks\/)?)?driver/;
/** Node and the libraries work for whoever called them. */
const HELPER = /^node:|\/@noble\//;
const LOADER = /^node:internal\/modules\/|\/jest-runtime\//;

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

/** The owner's class is named by a stack too, as a bundler may have renamed it. */
const isIn = (site: NodeJS.CallSite, methods: readonly Method[]): boolean =>
  methods.some(
    ([owner, name]) =>
      site.getFunctionName() === name && site.getTypeName() === callSites.call(owner)[0]?.getTypeName(),
  );

/** For a library that has its own files, below `root`. `sites` are the interrupted frames, innermost first. */
function isUserCodeByFile(
  sites: NodeJS.CallSite[],
  root: string,
  { toUser, toModel }: Borders,
  calling: boolean,
): boolean {
  const isOwn = (site: NodeJS.CallSite): boolean => FOLDERS.some((folder) => fileOf(site).startsWith(root + folder));
  // What a loader runs, such as a compiler, is the library's work if the library asked for the module.
  const loader = sites.findIndex(isOwn) - 1;
  if (LOADER.test(fileOf(sites[loader]))) return false;
  const user = sites.findIndex((site) => !isOwn(site) && !HELPER.test(fileOf(site)));
  if (user < 0) return false;
  const call = sites.slice(0, user).filter(isOwn);
  if (call.length === 0) return true;
  if (calling) return false;
  // A driver's function that needs no device is always short. A loop of them would hardly ever be found between two.
  const usesDevice = (site: NodeJS.CallSite): boolean =>
    site.getFunctionName() === 'driverCall' || isIn(site, toUser) || isIn(site, toModel);
  return DRIVER_FILE.test(fileOf(call.at(-1)).slice(root.length)) && !call.some(usesDevice);
}

/**
 * Whether the time of the interrupted code counts as the user's. False too if it is not inside `runStoppable`.
 * @param inDriver - Whether a driver's call is in progress. It decides in a bundle, where all code is in one file.
 * @param calling - Whether the device is being used, so that any code of the library may be changing it.
 */
export function isUserCode(inDriver: boolean, calling: boolean, borders: Borders): boolean {
  const all = callSites();
  const files = all.map(fileOf);
  const start = files.indexOf(PROBE_SCRIPT) + 1;
  const end = files.indexOf(ENTRY_SCRIPT, start);
  if (start === 0 || end < 0) return false;
  // The language's own functions have no line. Code from `eval` has one, but no file.
  const sites = all.slice(start, end).filter((site) => site.getLineNumber() !== null);

  const root = OWN_FILE.exec(files[0] ?? '')?.[1];
  if (root !== undefined) return isUserCodeByFile(sites, root, borders, calling);
  for (const site of sites) {
    if (isIn(site, borders.toUser)) return true;
    if (isIn(site, borders.toModel)) return false;
  }
  return !inDriver;
}

/** The lines of a stack, taken during a probe, that belong to the interrupted code. */
export function interruptedFrames(stack: string): string[] {
  const lines = stack.split('\n');
  return lines.slice(lines.findIndex((line) => line.includes(PROBE_SCRIPT)) + 1);
}

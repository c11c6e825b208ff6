import { checkFunction, checkStruct, checkU32 } from '../../hal/core/arguments';
import { deviceLocal, machine } from '../../hal/core/current';
import {
  critical,
  Handles,
  initStruct,
  makeStruct,
  openFailed,
  priorities,
  readParams,
  withCleanup,
} from '../framework';
import { HwiP_create, HwiP_Params, HwiP_post } from './HwiP';
import { kernelSettings } from './settings';

/** The call succeeded. */
export const SwiP_OK = 0;
/** No call returns this. */
export const SwiP_FAILURE = -1;
/** The result of a SwiP call. */
export type SwiP_Status = typeof SwiP_OK | typeof SwiP_FAILURE;

/** A software interrupt's function. `T0` and `T1` stand for C's `uintptr_t`, and may be any types. */
export type SwiP_Fxn<T0 = number, T1 = number> = (arg0: T0, arg1: T1) => void;

/** Storage for a software interrupt. It is opaque. */
export interface SwiP_Struct {
  /** Tells the kinds of kernel object apart. */
  readonly kind: 'SwiP';
}
/** Makes storage for {@link SwiP_construct}. */
export function SwiP_Struct(): SwiP_Struct {
  return { kind: 'SwiP' };
}
/** A constructed software interrupt. */
export type SwiP_Handle = SwiP_Struct;

/** The settings of a software interrupt. */
export interface SwiP_Params<T0 = number, T1 = number> {
  /** The function's first argument. Default: 0. */
  arg0: T0;
  /** The function's second argument. Default: 0. */
  arg1: T1;
  /** From 0 to 3; higher runs first. Default: `~0`, which means 3. */
  priority: number;
  /** What the trigger is set to before each run. Default: 0. */
  trigger: number;
}

const DEFAULT_PRIORITY = 0xffffffff;
const TOP_PRIORITY = 3;
const DEFAULTS: SwiP_Params<unknown, unknown> = { arg0: 0, arg1: 0, priority: DEFAULT_PRIORITY, trigger: 0 };

/** Makes the default settings, with any overrides. */
export function SwiP_Params<T0 = number, T1 = number>(overrides?: Partial<SwiP_Params<T0, T1>>): SwiP_Params<T0, T1> {
  return makeStruct('SwiP_Params', DEFAULTS as SwiP_Params<T0, T1>, overrides);
}

/**
 * Resets settings to their defaults.
 * @param params - The settings to overwrite.
 */
export function SwiP_Params_init(params: SwiP_Params<unknown, unknown>): void {
  initStruct('SwiP_Params_init', params, DEFAULTS);
}

interface Swi {
  readonly run: () => void;
  readonly initialTrigger: number;
  priority: number;
  trigger: number;
}

const [LOCKED, UNLOCKED] = [0, 1];
const swis = new Handles<SwiP_Handle, Swi>('SwiP_Handle');
const scheduler = deviceLocal(() => ({
  /** In posting order. */
  posted: [] as Swi[],
  /** The trigger of the Swi that runs, as it was before it was reset. */
  trigger: 0,
  installed: false,
}));

function requestRun(): void {
  if (scheduler().posted.length === 0) return;
  const { swi, swisDisabled } = kernelSettings();
  if (!swisDisabled) HwiP_post(swi);
}

/** Runs one Swi for each PendSV, so that one which throws loses no other, and one which reposts itself is noticed. */
function runNext(): void {
  const state = scheduler();
  if (state.posted.length === 0 || kernelSettings().swisDisabled) return;
  const swi = state.posted.reduce((best, next) => (next.priority > best.priority ? next : best));
  withdraw(swi);
  const line = machine().interrupts.current;
  if (line) line.title = 'the SwiP function';
  state.trigger = swi.trigger;
  swi.trigger = swi.initialTrigger;
  withCleanup(swi.run, (failed) => {
    // It may have been inside a SwiP_disable of its own.
    if (failed) kernelSettings().swisDisabled = false;
    requestRun();
  });
}

function withdraw(swi: Swi): void {
  const { posted } = scheduler();
  if (posted.at(-1) === swi) posted.pop();
  else if (posted.includes(swi)) posted.splice(posted.indexOf(swi), 1);
}

function post(swi: Swi): void {
  const { posted } = scheduler();
  if (!posted.includes(swi)) posted.push(swi);
  requestRun();
}

function resolvePriority(fn: string, priority: number): number {
  return checkU32(fn, 'priority', priority) === DEFAULT_PRIORITY ? TOP_PRIORITY : priority >>> 0;
}

/**
 * Sets up a software interrupt. It does not post it.
 * @param swiP - Its storage, from `SwiP_Struct()`. A Swi that is already in it is taken down.
 * @returns The handle; null for a priority above 3.
 */
export function SwiP_construct<T0 = number, T1 = number>(
  swiP: SwiP_Struct,
  swiFxn: SwiP_Fxn<T0, T1>,
  params: SwiP_Params<T0, T1> | null,
): SwiP_Handle | null {
  return construct('SwiP_construct', swiP, swiFxn, params);
}

function construct<T0, T1>(
  fn: string,
  swiP: SwiP_Struct,
  swiFxn: SwiP_Fxn<T0, T1>,
  params: SwiP_Params<T0, T1> | null,
): SwiP_Handle | null {
  checkStruct(fn, 'swiP', swiP);
  checkFunction(fn, 'swiFxn', swiFxn);
  const { arg0, arg1, ...settings } = readParams(fn, params, DEFAULTS as SwiP_Params<T0, T1>);
  const trigger = checkU32(fn, 'params.trigger', settings.trigger);
  const priority = resolvePriority(fn, settings.priority);
  if (priority > TOP_PRIORITY) return openFailed(fn, `priorities go from 0 to ${TOP_PRIORITY}`);

  return critical(() => {
    const state = scheduler();
    if (!state.installed) HwiP_create(kernelSettings().swi, runNext, HwiP_Params({ priority: priorities().lowest }));
    state.installed = kernelSettings().inUse = true;
    if (swis.find(swiP)) SwiP_destruct(swiP);
    return swis.add(swiP, { run: () => swiFxn(arg0, arg1), initialTrigger: trigger, priority, trigger });
  });
}

/**
 * As {@link SwiP_construct}, with storage of its own.
 * @returns The handle; null for a priority above 3.
 */
export function SwiP_create<T0 = number, T1 = number>(
  swiFxn: SwiP_Fxn<T0, T1>,
  params: SwiP_Params<T0, T1> | null,
): SwiP_Handle | null {
  return construct('SwiP_create', SwiP_Struct(), swiFxn, params);
}

/** Takes a software interrupt down. If it was posted, it does not run. */
export function SwiP_destruct(swiP: SwiP_Struct): void {
  destruct('SwiP_destruct', swiP);
}

function destruct(fn: string, swiP: SwiP_Struct): void {
  withdraw(swis.get(fn, swiP));
  swis.remove(swiP);
}

/** Undoes {@link SwiP_create}. */
export function SwiP_delete(handle: SwiP_Handle): void {
  destruct('SwiP_delete', handle);
}

/**
 * Changes a software interrupt's priority, even while it is posted.
 * @param priority - From 0 to 3, where higher runs first, or `~0` for 3. Any other is ignored, with a diagnostic.
 */
export function SwiP_setPriority(handle: SwiP_Handle, priority: number): void {
  const fn = 'SwiP_setPriority';
  const swi = swis.get(fn, handle);
  const resolved = resolvePriority(fn, priority);
  if (resolved <= TOP_PRIORITY) swi.priority = resolved;
  else machine().diagnose('CALL_FAILED', `${fn} did nothing: priorities go from 0 to ${TOP_PRIORITY}.`);
}

/** Makes a software interrupt run: once, however often it is posted before it does. */
export function SwiP_post(handle: SwiP_Handle): void {
  post(swis.get('SwiP_post', handle));
}

/**
 * Sets bits in the trigger, and posts.
 * @param mask - The bits to set, of 32.
 */
export function SwiP_or(handle: SwiP_Handle, mask: number): void {
  const swi = swis.get('SwiP_or', handle);
  swi.trigger = (swi.trigger | checkU32('SwiP_or', 'mask', mask)) >>> 0;
  post(swi);
}

/** Adds one to the trigger, and posts. */
export function SwiP_inc(handle: SwiP_Handle): void {
  const swi = swis.get('SwiP_inc', handle);
  swi.trigger = (swi.trigger + 1) >>> 0;
  post(swi);
}

function lowerTrigger(swi: Swi, trigger: number): void {
  if (swi.trigger === 0) return;
  swi.trigger = trigger >>> 0;
  if (trigger === 0) post(swi);
}

/**
 * Clears bits in the trigger, and posts if that makes it 0. A trigger that is 0 already posts nothing.
 * @param mask - The bits to clear, of 32.
 */
export function SwiP_andn(handle: SwiP_Handle, mask: number): void {
  const swi = swis.get('SwiP_andn', handle);
  lowerTrigger(swi, swi.trigger & ~checkU32('SwiP_andn', 'mask', mask));
}

/**
 * Takes one from the trigger, and posts if that makes it 0. A trigger that is 0 already stays so, and posts nothing.
 */
export function SwiP_dec(handle: SwiP_Handle): void {
  const swi = swis.get('SwiP_dec', handle);
  lowerTrigger(swi, swi.trigger - 1);
}

/** @returns Inside a software interrupt, what its trigger was when it began. Elsewhere, that of the last one to run. */
export function SwiP_getTrigger(): number {
  return scheduler().trigger;
}

/** @returns Whether the caller runs in a software interrupt. False in a hardware interrupt that has pre-empted one. */
export function SwiP_inISR(): boolean {
  return machine().interrupts.current?.number === kernelSettings().swi;
}

/**
 * Holds software interrupts back, and with them every clock, though TI's CC27xx kernel lets clocks run. Pairs
 * of this and {@link SwiP_restore} may nest.
 * @returns The key for {@link SwiP_restore}.
 */
export function SwiP_disable(): number {
  const settings = kernelSettings();
  const key = settings.swisDisabled ? LOCKED : UNLOCKED;
  settings.swisDisabled = true;
  return key;
}

/**
 * Undoes one {@link SwiP_disable}. The outermost lets what was posted meanwhile run.
 * @param key - What that call returned.
 */
export function SwiP_restore(key: number): void {
  kernelSettings().swisDisabled = checkU32('SwiP_restore', 'key', key) === LOCKED;
  requestRun();
}

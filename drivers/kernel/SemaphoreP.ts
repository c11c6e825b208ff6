import { checkCallback, checkEnum, checkLength, checkStruct } from '../../hal/core/arguments';
import { currentMachine, machine } from '../../hal/core/current';
import { kernelSettings } from '../dpl/settings';
import {
  block,
  checkTimeout,
  Handles,
  initStruct,
  makeStruct,
  pend,
  readParams,
  spendCycle,
  type Blocking,
} from '../framework';
import { Power_idleFunc } from '../power/Power';

/** A timeout that never ends: `~0`. 0xFFFFFFFF means the same. */
export const SemaphoreP_WAIT_FOREVER = -1;
/** A timeout that only tries. */
export const SemaphoreP_NO_WAIT = 0;

/** The semaphore was taken. */
export const SemaphoreP_OK = 0;
/** The timeout passed first. */
export const SemaphoreP_TIMEOUT = -1;
/** The result of {@link SemaphoreP_pend}. */
export type SemaphoreP_Status = typeof SemaphoreP_OK | typeof SemaphoreP_TIMEOUT;

/** Posts raise the count up to 65,535. As in TI's kernel, it may start higher. */
export const SemaphoreP_Mode_COUNTING = 0;
/** The count goes up to 1. */
export const SemaphoreP_Mode_BINARY = 1;
/** How far a semaphore counts. Posts beyond that are lost. */
export type SemaphoreP_Mode = typeof SemaphoreP_Mode_COUNTING | typeof SemaphoreP_Mode_BINARY;

/** Storage for a semaphore. It is opaque. */
export interface SemaphoreP_Struct {
  /** Tells the kinds of kernel object apart. */
  readonly kind: 'SemaphoreP';
}
/** Makes storage for {@link SemaphoreP_construct}. */
export function SemaphoreP_Struct(): SemaphoreP_Struct {
  return { kind: 'SemaphoreP' };
}
/** A constructed semaphore. */
export type SemaphoreP_Handle = SemaphoreP_Struct;

/** The settings of a semaphore. */
export interface SemaphoreP_Params {
  /** Default: {@link SemaphoreP_Mode_COUNTING}. */
  mode: SemaphoreP_Mode;
  /** Runs over and over, with interrupts disabled, while a pend waits. Default: {@link Power_idleFunc}. Null spins. */
  callback: (() => void) | null;
}

/** The default settings. Frozen, as all devices share them: {@link NoRTOS_setConfig} changes a device's callback. */
export const SemaphoreP_defaultParams: Readonly<SemaphoreP_Params> = Object.freeze({
  mode: SemaphoreP_Mode_COUNTING,
  callback: Power_idleFunc,
});

/** Settings may be made before there is a device. */
function defaults(): Readonly<SemaphoreP_Params> {
  const callback = currentMachine()?.closed === false ? kernelSettings().idle : undefined;
  return callback === undefined ? SemaphoreP_defaultParams : { ...SemaphoreP_defaultParams, callback };
}

/** Makes the default settings, with any overrides. */
export function SemaphoreP_Params(overrides?: Partial<SemaphoreP_Params>): SemaphoreP_Params {
  return makeStruct('SemaphoreP_Params', defaults(), overrides);
}

/**
 * Resets settings to their defaults.
 * @param params - The settings to overwrite.
 */
export function SemaphoreP_Params_init(params: SemaphoreP_Params): void {
  initStruct('SemaphoreP_Params_init', params, defaults());
}

interface Semaphore {
  count: number;
  readonly max: number;
  readonly callback: (() => void) | null;
}

const MODES = [SemaphoreP_Mode_COUNTING, SemaphoreP_Mode_BINARY];
const semaphores = new Handles<SemaphoreP_Handle, Semaphore>('SemaphoreP_Handle');

/**
 * Sets up a semaphore.
 * @param handle - Its storage, from `SemaphoreP_Struct()`.
 * @returns The handle, which is that storage.
 */
export function SemaphoreP_construct(
  handle: SemaphoreP_Struct,
  count: number,
  params: SemaphoreP_Params | null,
): SemaphoreP_Handle {
  return construct('SemaphoreP_construct', handle, count, params);
}

function construct(
  fn: string,
  handle: SemaphoreP_Struct,
  count: number,
  params: SemaphoreP_Params | null,
): SemaphoreP_Handle {
  checkStruct(fn, 'handle', handle);
  checkLength(fn, 'count', count);
  const { mode, callback } = readParams(fn, params, defaults());
  const binary = checkEnum(fn, 'params.mode', mode, 'SemaphoreP_Mode', MODES) === SemaphoreP_Mode_BINARY;
  return semaphores.add(handle, {
    count: binary ? Math.min(count, 1) : count,
    max: binary ? 1 : 0xffff,
    callback: checkCallback(fn, 'params.callback', callback),
  });
}

/**
 * Sets up a binary semaphore.
 * @param handle - Its storage, from `SemaphoreP_Struct()`.
 * @returns The handle, which is that storage.
 */
export function SemaphoreP_constructBinary(handle: SemaphoreP_Struct, count: number): SemaphoreP_Handle {
  return construct('SemaphoreP_constructBinary', handle, count, SemaphoreP_Params({ mode: SemaphoreP_Mode_BINARY }));
}

/**
 * As {@link SemaphoreP_construct}, with storage of its own.
 * @returns The handle, never null.
 */
export function SemaphoreP_create(count: number, params: SemaphoreP_Params | null): SemaphoreP_Handle {
  return construct('SemaphoreP_create', SemaphoreP_Struct(), count, params);
}

/**
 * As {@link SemaphoreP_constructBinary}, with storage of its own.
 * @returns The handle, never null.
 */
export function SemaphoreP_createBinary(count: number): SemaphoreP_Handle {
  return construct(
    'SemaphoreP_createBinary',
    SemaphoreP_Struct(),
    count,
    SemaphoreP_Params({ mode: SemaphoreP_Mode_BINARY }),
  );
}

/**
 * Makes a binary semaphore with an idle function of its own, in place of the power policy.
 * @param callback - Runs over and over, with interrupts disabled, while a pend waits. With null, the CPU spins.
 * @returns The handle, never null.
 */
export function SemaphoreP_createBinaryCallback(count: number, callback: (() => void) | null): SemaphoreP_Handle {
  const fn = 'SemaphoreP_createBinaryCallback';
  const params = { mode: SemaphoreP_Mode_BINARY, callback: checkCallback(fn, 'callback', callback) } as const;
  return construct(fn, SemaphoreP_Struct(), count, params);
}

/** Takes a semaphore down. */
export function SemaphoreP_destruct(semP: SemaphoreP_Struct): void {
  destruct('SemaphoreP_destruct', semP);
}

function destruct(fn: string, semP: SemaphoreP_Struct): void {
  semaphores.get(fn, semP);
  semaphores.remove(semP);
}

/** Undoes {@link SemaphoreP_create}. */
export function SemaphoreP_delete(handle: SemaphoreP_Handle): void {
  destruct('SemaphoreP_delete', handle);
}

/**
 * Takes one from the count, first waiting for a post if it is 0. Interrupts run meanwhile, and the chip sleeps as
 * deeply as the power policy allows.
 * @param handle - The semaphore.
 * @param timeout - In ticks (10 us, or 1 us on the CC27xx), or {@link SemaphoreP_NO_WAIT} or
 * {@link SemaphoreP_WAIT_FOREVER}.
 * @returns {@link SemaphoreP_OK}; {@link SemaphoreP_TIMEOUT} if the count was still 0 at the timeout.
 * @throws `DEADLOCK` or `WAIT_LIMIT` where a board would wait for ever.
 */
export function SemaphoreP_pend(handle: SemaphoreP_Handle, timeout: number): SemaphoreP_Status {
  return block(take(handle, timeout));
}

function* take(handle: SemaphoreP_Handle, timeout: number): Blocking<SemaphoreP_Status> {
  const fn = 'SemaphoreP_pend';
  const semaphore = semaphores.get(fn, handle);
  const ticks = checkTimeout(fn, 'timeout', timeout);
  const posted = (): boolean => semaphore.count > 0;
  const device = machine();
  // A call that need not wait still takes a cycle, so that a loop of posts and pends moves time.
  if (posted()) device.cpu.step();
  if (!posted()) {
    if (ticks === SemaphoreP_NO_WAIT) spendCycle(fn);
    else {
      if (device.interrupts.active.length > 0) {
        device.diagnose(
          'WAIT_IN_INTERRUPT',
          `${fn} waits in ${device.cpu.where()}, where only a more urgent interrupt can post, and no timeout can end.`,
        );
      }
      yield pend(`${fn} waits for a post`, posted, ticks, { idle: semaphore.callback });
    }
  }
  if (!posted()) return SemaphoreP_TIMEOUT;
  semaphore.count--;
  return SemaphoreP_OK;
}

/** Adds one to the count, unless it is at its maximum. */
export function SemaphoreP_post(handle: SemaphoreP_Handle): void {
  const semaphore = semaphores.get('SemaphoreP_post', handle);
  if (semaphore.count < semaphore.max) semaphore.count++;
  const { cpu } = machine();
  cpu.noteProgress();
  cpu.step();
}

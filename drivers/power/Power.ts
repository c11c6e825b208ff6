import { CPUcpsid, CPUcpsie, CPUwfi } from '../../driverlib/arm/cpu';
import {
  checkBool,
  checkCallback,
  checkInteger,
  checkMembers,
  checkStruct,
  checkU32,
  invalidArgument,
} from '../../hal/core/arguments';
import { deviceLocal, machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';
import { ClockP_create, type ClockP_Handle } from '../dpl/ClockP';
import { kernelSettings } from '../dpl/settings';
import { SwiP_disable, SwiP_restore } from '../dpl/SwiP';
import { ticker } from '../dpl/ticker';
import { callFailed, critical, forChip, port, spendCycle, withCleanup } from '../framework';
import { dependencyCount } from './back-end';
import { powerBackEnd } from './chip';
import * as power from './constants';
import { constraintCounts, forgetWork, releaseConstraint, setConstraint } from './constraints';
import { explainLightSleep, explainPolicy } from './standby-check';
import type {
  Power_NotifyFxn,
  Power_NotifyObj,
  Power_PolicyFxn,
  PowerCC26X2_Config,
  PowerCC27XX_Config,
} from './types';

export * from './constants';
export * from './cc27xx/constants';
export * from './types';

const state = deviceLocal(() => ({
  /** The board's settings that the policy was taken from. */
  config: null as PowerCC26X2_Config | null,
  policy: null as Power_PolicyFxn | null,
  policyEnabled: false,
  transition: power.Power_ACTIVE,
  wakeClock: null as ClockP_Handle | null,
  /** How many dependencies the application itself has set, by resource. */
  dependencies: [] as number[],
  /** Each request is copied, as its struct may be a static one that another device uses too. */
  listeners: new Map<Power_NotifyObj, Power_NotifyObj>(),
}));

const CONFIG_MEMBERS: readonly (keyof PowerCC26X2_Config)[] = [
  'policyInitFxn',
  'policyFxn',
  'enablePolicy',
  'calibrateFxn',
  'calibrateRCOSC_LF',
  'calibrateRCOSC_HF',
  'enableTCXOFxn',
];

const CC27XX_MEMBERS: readonly (keyof PowerCC27XX_Config)[] = [
  'policyInitFxn',
  'policyFxn',
  'startInitialHfxtAmpCompFxn',
];
const HAS_CC27XX_TABLE = { CC2652R: false, CC2745R10: true, PokemonMini: false };

/** The driver's state, with the board's policy in place. */
function initialized(): ReturnType<typeof state> {
  const current = state();
  const own = forChip(HAS_CC27XX_TABLE) && Object.keys(port.table('PowerCC27XX_config') as object).length > 0;
  const config = port.table(own ? 'PowerCC27XX_config' : 'PowerCC26X2_config') as PowerCC26X2_Config;
  if (current.config === config) return current;
  const fn = 'Power_init';
  const { policyInitFxn, policyFxn = PowerCC26XX_standbyPolicy, enablePolicy = true } = config;
  if (own) checkMembers('PowerCC27XX_config', config, CC27XX_MEMBERS);
  else checkMembers('PowerCC26X2_config', config, CONFIG_MEMBERS);
  const prepare = checkCallback(fn, 'policyInitFxn', policyInitFxn);
  const policy = checkCallback(fn, 'policyFxn', policyFxn);
  const policyEnabled = checkBool(fn, 'enablePolicy', enablePolicy);
  Object.assign(current, { config, policy, policyEnabled });
  prepare?.();
  return current;
}

function checkResource(fn: string, resourceId: number): number {
  return powerBackEnd().checkResource(fn, resourceId);
}

function checkConstraint(fn: string, constraintId: number): number {
  return checkInteger(fn, 'constraintId', constraintId, 0, powerBackEnd().constraintCount - 1);
}

/** Tells the listeners of an event, in the order they registered, until one fails. */
function notify(eventType: number): boolean {
  const { listeners } = state();
  if (listeners.size === 0) return true;
  for (const [key, { eventTypes, notifyFxn, clientArg }] of [...listeners]) {
    if (!(eventTypes & eventType) || !listeners.has(key)) continue;
    const result: unknown = notifyFxn?.(eventType, 0, clientArg as never);
    // A forgotten return would otherwise keep the chip out of standby for no visible reason.
    if (typeof result !== 'number') throw invalidArgument('Power', "a notifyFxn's result", 'Power_NOTIFYDONE', result);
    if (result !== power.Power_NOTIFYDONE) return false;
  }
  return true;
}

/** Runs every step, whichever of them throw, and then passes the first exception on. */
function runAll(steps: readonly (() => void)[]): void {
  const errors: unknown[] = [];
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      if (error instanceof SimulatorError && error.code === 'POWER_CUT') throw error;
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/**
 * Takes the policy from the board, and runs its `policyInitFxn`. Calls that need the policy do so too if need be.
 * @returns Always {@link Power_SOK}.
 */
export function Power_init(): number {
  initialized();
  return power.Power_SOK;
}

/**
 * Declares a need for a resource. The first turns on its power domain and its clocks.
 * @returns Always {@link Power_SOK}.
 */
export function Power_setDependency(resourceId: number): number {
  const id = checkResource('Power_setDependency', resourceId);
  critical(() => {
    powerBackEnd().addDependency(id);
    const { dependencies } = state();
    dependencies[id] = (dependencies[id] ?? 0) + 1;
  });
  return power.Power_SOK;
}

/**
 * Undoes one {@link Power_setDependency}. The last turns the resource off.
 * @returns Always {@link Power_SOK}.
 * @throws `INVALID_STATE` if there is none to undo.
 */
export function Power_releaseDependency(resourceId: number): number {
  const fn = 'Power_releaseDependency';
  if (dependencyCount(checkResource(fn, resourceId)) === 0) {
    throw new SimulatorError(
      'INVALID_STATE',
      `${fn}: nothing depends on resource ${resourceId}. Release once for each set.`,
    );
  }
  critical(() => {
    const { dependencies } = state();
    const own = dependencies[resourceId] ?? 0;
    if (own > 0) dependencies[resourceId] = own - 1;
    else {
      machine().diagnose(
        'UNMATCHED_RELEASE',
        `${fn}: the application has set no dependency on resource ${resourceId}, so this releases a driver's or a peripheral's, which may lose its clock. Release once for each set.`,
      );
    }
    powerBackEnd().removeDependency(resourceId);
  });
  return power.Power_SOK;
}

/**
 * @returns How many dependencies the resource has, the drivers' included. A domain has one for each resource that is on
 * in it, besides its own.
 */
export function Power_getDependencyCount(resourceId: number): number {
  checkResource('Power_getDependencyCount', resourceId);
  spendCycle('Power_getDependencyCount');
  return dependencyCount(resourceId);
}

/**
 * Limits what the policy may do. Sets add up, so each needs its own release.
 * @returns Always {@link Power_SOK}.
 */
export function Power_setConstraint(constraintId: number): number {
  setConstraint(checkConstraint('Power_setConstraint', constraintId), Power_setConstraint);
  return power.Power_SOK;
}

/**
 * Undoes one {@link Power_setConstraint}.
 * @returns Always {@link Power_SOK}.
 * @throws `INVALID_STATE` if there is none to undo.
 */
export function Power_releaseConstraint(constraintId: number): number {
  const fn = 'Power_releaseConstraint';
  releaseConstraint(fn, checkConstraint(fn, constraintId));
  return power.Power_SOK;
}

/** @returns The constraints in force, the drivers' included: bit `n` is set while constraint `n` is. */
export function Power_getConstraintMask(): number {
  spendCycle('Power_getConstraintMask');
  return constraintCounts().reduce((mask, count, id) => (count > 0 ? mask | (1 << id) : mask), 0);
}

/**
 * @param constraintId - One constraint's number.
 * @returns How many times it is set, by the drivers too; {@link Power_EINVALIDINPUT} if the chip has no such constraint.
 */
export function Power_getConstraintCount(constraintId: number): number {
  const fn = 'Power_getConstraintCount';
  const counts = constraintCounts();
  const count = counts[checkU32(fn, 'constraintId', constraintId)];
  spendCycle(fn);
  return count ?? callFailed(fn, power.Power_EINVALIDINPUT, `constraints go from 0 to ${counts.length - 1}`);
}

/** Lets {@link Power_idleFunc} run the policy. */
export function Power_enablePolicy(): void {
  initialized().policyEnabled = true;
}

/**
 * Keeps the CPU awake when idle.
 * @returns Whether the policy was enabled.
 */
export function Power_disablePolicy(): boolean {
  const current = initialized();
  const wasEnabled = current.policyEnabled;
  current.policyEnabled = false;
  return wasEnabled;
}

/**
 * Replaces the policy, and leaves it enabled or disabled as it was.
 * @param policy - {@link PowerCC26XX_standbyPolicy}, {@link PowerCC26XX_doWFI}, one of your own, or null to stay awake.
 */
export function Power_setPolicy(policy: Power_PolicyFxn | null): void {
  initialized().policy = checkCallback('Power_setPolicy', 'policy', policy);
}

/** Runs the policy if it is enabled. Waits call this; a main loop with nothing to do may, too. */
export function Power_idleFunc(): void {
  const { policy, policyEnabled } = initialized();
  const { clock, options } = machine();
  if (options.checks.standby) {
    if (!policyEnabled || policy === null) explainPolicy('disabled');
    else if (policy === PowerCC26XX_doWFI || policy === PowerCC27XX_doWFI) explainPolicy('doWFI');
  }
  const { now } = clock;
  if (policyEnabled && policy !== null) sleepAs('Power_idleFunc', policy);
  if (clock.now === now) spendCycle('Power_idleFunc');
}

/**
 * Reads the time that the policy sets aside for a sleep state. The chip itself needs less.
 * @param sleepState - {@link PowerCC26XX_STANDBY}, or the equal {@link PowerLPF3_STANDBY}.
 * @param type - {@link Power_RESUME} for waking alone; {@link Power_TOTAL} for going to sleep as well.
 * @returns Microseconds: 750 or 1,000 on the CC2652R, and 400 or 500 on the CC27xx. 0 for any other state, and on the
 * Pokémon mini.
 */
export function Power_getTransitionLatency(sleepState: number, type: number): number {
  const fn = 'Power_getTransitionLatency';
  const resume = checkU32(fn, 'type', type) === power.Power_RESUME;
  if (checkU32(fn, 'sleepState', sleepState) !== power.PowerCC26XX_STANDBY) return 0;
  return resume ? powerBackEnd().resumeMicros : powerBackEnd().totalMicros;
}

/**
 * @returns {@link Power_ACTIVE} or, while {@link Power_sleep} runs, {@link Power_ENTERING_SLEEP} and then
 * {@link Power_EXITING_SLEEP}.
 */
export function Power_getTransitionState(): number {
  return state().transition;
}

/**
 * Asks to be told of power events.
 * @param pNotifyObj - Storage for the request, from `Power_NotifyObj()`. A request that is already in it is replaced.
 * @param eventTypes - Any of {@link PowerCC26XX_ENTERING_STANDBY}, {@link PowerCC26XX_AWAKE_STANDBY} and
 * {@link PowerCC26XX_AWAKE_STANDBY_LATE}, joined with `|`. The CC27xx's events have the same bits.
 * @param notifyFxn - What to call. If it fails, later listeners miss that event and, on entering, the standby does not
 * happen.
 * @param clientArg - Its last argument.
 * @returns {@link Power_SOK}; {@link Power_EINVALIDPOINTER} if `pNotifyObj` or `notifyFxn` is null.
 */
export function Power_registerNotify<T = number>(
  pNotifyObj: Power_NotifyObj | null,
  eventTypes: number,
  notifyFxn: Power_NotifyFxn<T> | null,
  clientArg: T,
): number {
  const fn = 'Power_registerNotify';
  if (pNotifyObj === null || checkCallback(fn, 'notifyFxn', notifyFxn) === null) return power.Power_EINVALIDPOINTER;
  checkStruct(fn, 'pNotifyObj', pNotifyObj);
  Object.assign(pNotifyObj, { eventTypes: checkU32(fn, 'eventTypes', eventTypes), notifyFxn, clientArg });
  state().listeners.set(pNotifyObj, { ...pNotifyObj });
  return power.Power_SOK;
}

/**
 * Undoes {@link Power_registerNotify}. Harmless if it is not registered.
 * @param pNotifyObj - The storage that the request was registered with.
 */
export function Power_unregisterNotify(pNotifyObj: Power_NotifyObj): void {
  state().listeners.delete(checkStruct('Power_unregisterNotify', 'pNotifyObj', pNotifyObj));
}

/**
 * Enters standby until an interrupt, whatever the constraints, and returns with interrupts enabled. Timers pause,
 * CRYPTO or LAES loses its state, and only the domains that have a dependency are powered again. Waking takes
 * 165 us, or 150 us on the CC27xx, so a policy of your own must end the standby that long before a clock is due.
 * @param sleepState - {@link PowerCC26XX_STANDBY}, or the equal {@link PowerLPF3_STANDBY}.
 * @returns {@link Power_SOK}; {@link Power_EINVALIDINPUT} for any other state; {@link Power_EBUSY} during another
 * transition; {@link Power_EFAIL} if a notification function failed, before the standby or after it.
 */
export function Power_sleep(sleepState: number): number {
  const fn = 'Power_sleep';
  if (checkU32(fn, 'sleepState', sleepState) !== power.PowerCC26XX_STANDBY) {
    return callFailed(fn, power.Power_EINVALIDINPUT, 'the only sleep state is PowerCC26XX_STANDBY');
  }
  return sleepAs(fn, () => standBy(0));
}

/** @param earlyTicks - How long before the next timeout the chip starts to wake. */
function standBy(earlyTicks: number): number {
  const current = state();
  if (current.transition !== power.Power_ACTIVE) return power.Power_EBUSY;

  const ticks = ticker();
  const swiKey = SwiP_disable();
  // An interrupt must not run while the domains are off.
  let unmask = CPUcpsid() === 0;
  const sleep = (): number => {
    current.transition = power.Power_ENTERING_SLEEP;
    if (!notify(power.PowerCC26XX_ENTERING_STANDBY)) return power.Power_EFAIL;
    let status: number = power.Power_SOK;
    const wake = (eventType: number): void => {
      current.transition = power.Power_EXITING_SLEEP;
      if (!notify(eventType)) status = power.Power_EFAIL;
    };
    // Listeners restore what the standby took, so they hear of its end even if an exception brings that about.
    ticks.enterStandby(earlyTicks);
    runAll([
      powerBackEnd().standby,
      ticks.hold,
      () => wake(power.PowerCC26XX_AWAKE_STANDBY),
      () => {
        unmask = false;
        CPUcpsie();
      },
      // The CC27xx's PowerLPF3_HFXT_AVAILABLE is the same bit.
      () => wake(power.PowerCC26XX_AWAKE_STANDBY_LATE),
    ]);
    return status;
  };
  return withCleanup(sleep, () => {
    current.transition = power.Power_ACTIVE;
    ticks.resume();
    SwiP_restore(swiKey);
    if (unmask) CPUcpsie();
    else machine().cpu.dispatch();
  });
}

/**
 * @returns A clock that does nothing, for a policy of your own. Start it {@link PowerCC26XX_WAKEDELAYSTANDBY} short of
 * the next timeout, so that the chip is awake by then.
 */
export function PowerCC26XX_getClockHandle(): ClockP_Handle {
  return (state().wakeClock ??= ClockP_create(() => undefined, 0, null));
}

/**
 * The usual `calibrateFxn` of a board. The simulated oscillators are exact, so it finds nothing to calibrate.
 * @returns False: no calibration was started.
 */
export function PowerCC26XX_calibrate(arg: number): boolean {
  checkU32('PowerCC26XX_calibrate', 'arg', arg);
  return false;
}

/**
 * The `calibrateFxn` of a board that wants no calibration.
 * @returns False: no calibration was started.
 */
export function PowerCC26XX_noCalibrate(arg: number): boolean {
  checkU32('PowerCC26XX_noCalibrate', 'arg', arg);
  return false;
}

/** A policy that only stops the CPU's clock. */
export function PowerCC26XX_doWFI(): void {
  sleepAs('PowerCC26XX_doWFI', CPUwfi);
}

/**
 * The default policy: standby if no constraint forbids it and no clock is due within a millisecond, else idle. A standby
 * ends {@link PowerCC26XX_WAKEDELAYSTANDBY} early, so that the clock is on time. On the Pokémon mini it always idles. It
 * does nothing while the policy is disabled.
 */
export function PowerCC26XX_standbyPolicy(): void {
  sleepAs('PowerCC26XX_standbyPolicy', standbyPolicy);
}

function standbyPolicy(): void {
  critical(() => {
    if (!initialized().policyEnabled) return;
    const constraints = constraintCounts();
    const { tickMicros } = kernelSettings();
    const freeMicros = ticker().ticksLeft * tickMicros;
    const chip = powerBackEnd();
    const mayIdle = !constraints[chip.disallowIdle];
    const mayStandBy = !constraints[chip.disallowStandby] && (mayIdle || !chip.standbyNeedsIdle);
    if (mayStandBy && !chip.standbyStopsTime && freeMicros > chip.totalMicros) {
      if (machine().options.checks.standby) forgetWork();
      standBy(Math.floor(chip.wakeDelayMicros / tickMicros));
      return;
    }
    if (machine().options.checks.standby) explainLightSleep();
    if (mayIdle) chip.idle();
    else CPUwfi();
  });
}

/** The CC27xx's name for {@link PowerCC26XX_doWFI}. */
export function PowerCC27XX_doWFI(): void {
  sleepAs('PowerCC27XX_doWFI', CPUwfi);
}

/** The CC27xx's name for {@link PowerCC26XX_standbyPolicy}. On that chip, 500 us are worth a standby. */
export function PowerCC27XX_standbyPolicy(): void {
  sleepAs('PowerCC27XX_standbyPolicy', standbyPolicy);
}

/** Runs a call that sleeps. If nothing can wake the chip, the error names the outermost such call. */
function sleepAs<T>(fn: string, sleep: () => T): T {
  const { context } = machine();
  if (context.sleeper !== null || context.wait !== null) return sleep();
  context.sleeper = fn;
  return withCleanup(sleep, () => (context.sleeper = null));
}

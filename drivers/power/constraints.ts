// The constraints in force, and who holds each.
import { deviceLocal, machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';
import { callSiteOf } from '../../hal/host/call-site';
import { powerBackEnd } from './chip';

interface Holder {
  /** Who it is, for a message: "GPT0A, which is running". */
  readonly name: string;
  readonly id: number;
  /** `work` ends by itself, as a crypto call does; a `timer` and the `application` hold on until they are told. */
  readonly kind: 'application' | 'timer' | 'work';
  readonly since: number;
}

const state = deviceLocal(() => {
  const counts = (): number[] => new Array<number>(powerBackEnd().constraintCount).fill(0);
  return {
    all: counts(),
    ofDrivers: counts(),
    /** Kept only for the `standby` check. */
    holders: machine().options.checks.standby ? new Array<Holder>() : null,
    /** For that check too: the cycles of work that has ended, since `forgetWork`. */
    worked: 0,
  };
});

/** Beyond this many, holders are counted but not named, so that a leak of sets leaks no memory. */
const NAMED_HOLDERS = 64;

/** How many times each constraint is set. */
export function constraintCounts(): readonly number[] {
  return state().all;
}

function add(id: number, name: string, kind: Holder['kind']): void {
  const { all, ofDrivers, holders } = state();
  all[id] = (all[id] ?? 0) + 1;
  if (kind !== 'application') ofDrivers[id] = (ofDrivers[id] ?? 0) + 1;
  if (holders !== null && holders.length < NAMED_HOLDERS) holders.push({ name, id, kind, since: machine().clock.now });
}

function forget(holders: Holder[], isIt: (holder: Holder) => boolean): Holder | undefined {
  const index = holders.findLastIndex(isIt);
  return index < 0 ? undefined : holders.splice(index, 1)[0];
}

/** A driver keeps the chip out of standby. `name` says who, and why. */
export function holdAwake(name: string, kind: 'timer' | 'work'): void {
  add(powerBackEnd().disallowStandby, name, kind);
}

export function releaseAwake(name: string): void {
  const { all, ofDrivers, holders } = state();
  const id = powerBackEnd().disallowStandby;
  // The application may have released it already, and was told so then.
  all[id] = Math.max((all[id] ?? 0) - 1, 0);
  ofDrivers[id] = (ofDrivers[id] ?? 0) - 1;
  const ended = holders && forget(holders, (holder) => holder.name === name);
  if (ended?.kind === 'work') state().worked += machine().clock.now - ended.since;
}

/** How many cycles of finished work have kept the chip awake since {@link forgetWork}. */
export const cyclesWorked = (): number => state().worked;

export function forgetWork(): void {
  state().worked = 0;
}

/** The application sets a constraint, by calling `api`. */
export function setConstraint(id: number, api: (id: number) => number): void {
  add(id, state().holders === null ? '' : `Power_setConstraint ${callSiteOf(api).text}`, 'application');
}

export function releaseConstraint(fn: string, id: number): void {
  const { all, ofDrivers, holders } = state();
  const left = (all[id] ?? 0) - 1;
  if (left < 0) {
    throw new SimulatorError('INVALID_STATE', `${fn}: constraint ${id} is not set. Release once for each set.`);
  }
  all[id] = left;
  const ownLeft = left - (ofDrivers[id] ?? 0);
  if (ownLeft < 0) {
    machine().diagnose(
      'UNMATCHED_RELEASE',
      `${fn}: the application has not set constraint ${id}, so this releases a driver's, and standby may now stop a running timer or engine. Release once for each set.`,
    );
  } else if (holders !== null) {
    const own = (holder: Holder): boolean => holder.id === id && holder.kind === 'application';
    if (holders.filter(own).length > ownLeft) forget(holders, own);
  }
}

/** Who holds these constraints, oldest first. Empty without the `standby` check. */
export function holdersOf(ids: readonly number[]): readonly Holder[] {
  const { holders, all } = state();
  // An unmatched release leaves a holder with nothing in force.
  return (holders ?? []).filter(({ id }) => ids.includes(id) && all[id] !== 0);
}

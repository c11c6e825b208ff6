import { deviceLocal } from '../../hal/core/current';

/** What the Power driver needs of a chip. */
export interface PowerBackEnd {
  readonly constraintCount: number;
  readonly disallowStandby: number;
  readonly disallowIdle: number;
  /** Whether forbidding idle forbids standby as well. */
  readonly standbyNeedsIdle: boolean;
  /** Whether no timer could end a standby. The policy then never chooses one. */
  readonly standbyStopsTime?: boolean;
  readonly resumeMicros: number;
  readonly totalMicros: number;
  /** How long before the next timeout the policy ends a standby. */
  readonly wakeDelayMicros: number;
  readonly checkResource: (fn: string, id: number) => number;
  readonly addDependency: (id: number) => void;
  readonly removeDependency: (id: number) => void;
  /** Each sleeps until an interrupt is pending. */
  readonly standby: () => void;
  readonly idle: () => void;
}

/** How many users each resource has. */
export const dependencyCounts = deviceLocal((): number[] => []);

export function dependencyCount(id: number): number {
  return dependencyCounts()[id] ?? 0;
}

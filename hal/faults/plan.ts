// Checks a fault as the user describes it, and computes where and when it may trigger.
import { checkInteger, checkMembers, checkStruct, invalidArgument } from '../core/arguments';
import { toCycles } from '../core/time/duration';
import { SimulatorError } from '../core/errors';
import type { FaultPoint } from '../core/faults';
import type { InterruptLine } from '../core/cpu/interrupts';
import type { Machine } from '../core/machine';
import type { Fault, FaultChances, InterruptLatencyFault, PowerCutFault, StuckEngineFault } from './types';

export type Target = FaultPoint | `stuck ${string}` | InterruptLine;

export interface Plan {
  readonly kind: Fault['kind'];
  readonly opportunities: Required<FaultChances>;
  readonly targets: readonly Target[];
  /** An interrupt's latency, in cycles. */
  readonly delay?: Readonly<Record<'min' | 'max', number>>;
  /** The cycle of a power cut. */
  readonly cutAt?: number;
}

const fn = 'inject';
const OPPORTUNITY_OPTIONS = ['skip', 'times', 'probability'];
const MEMBERS: Readonly<Record<Fault['kind'], readonly string[]>> = {
  dmaBusError: OPPORTUNITY_OPTIONS,
  keyStoreError: ['operation', ...OPPORTUNITY_OPTIONS],
  trngAlarm: OPPORTUNITY_OPTIONS,
  stuckEngine: ['engine', ...OPPORTUNITY_OPTIONS],
  flashError: ['operation', ...OPPORTUNITY_OPTIONS],
  powerCut: ['at', 'after'],
  interruptLatency: ['delay', 'interrupt', ...OPPORTUNITY_OPTIONS],
};
const KINDS = Object.keys(MEMBERS) as Fault['kind'][];
const ENGINES = ['CRYPTO', 'PKA', 'TRNG', 'AES', 'HSM', 'FLASH'] as const;

/** A chip can have a fault if it has one of these blocks. Any chip can have the others. */
const NEEDS: Readonly<Partial<Record<Fault['kind'], readonly StuckEngineFault['engine'][]>>> = {
  dmaBusError: ['CRYPTO', 'HSM'],
  keyStoreError: ['CRYPTO'],
  trngAlarm: ['TRNG', 'HSM'],
  stuckEngine: ENGINES,
  flashError: ['FLASH'],
};

const invalid = (message: string): SimulatorError => new SimulatorError('INVALID_ARGUMENT', `${fn}: ${message}.`);

function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const expected = `one of ${choices.join(', ')}`;
  throw typeof value === 'string'
    ? invalid(`${name} must be ${expected}, not "${value}"`)
    : invalidArgument(fn, name, expected, value);
}

function checkOpportunities(fault: FaultChances): Required<FaultChances> {
  const { skip = 0, probability = 1, times = fault.probability === undefined ? 1 : Infinity } = fault;
  checkInteger(fn, 'skip', skip, 0, Number.MAX_SAFE_INTEGER);
  if (times !== Infinity && !(Number.isSafeInteger(times) && times > 0)) {
    throw invalidArgument(fn, 'times', 'a whole number above 0, or Infinity', times);
  }
  if (typeof probability !== 'number' || !(probability >= 0 && probability <= 1)) {
    throw invalidArgument(fn, 'probability', 'a number from 0 to 1', probability);
  }
  return { skip, times, probability };
}

/** The points of one operation, or of all. */
function pointsOf(operation: unknown, points: Readonly<Record<string, FaultPoint>>): FaultPoint[] {
  if (operation === undefined) return Object.values(points);
  return [points[checkChoice('operation', operation, Object.keys(points))] as FaultPoint];
}

function cycleOf({ clock, chip }: Machine, { at, after }: PowerCutFault): number {
  if ((at === undefined) === (after === undefined)) throw invalid('a powerCut needs exactly one of at and after');
  if (after !== undefined) return clock.deadline(fn, toCycles(fn, 'after', after, chip.hz));
  const cycle = checkInteger(fn, 'at', at, 0, Number.MAX_SAFE_INTEGER);
  if (cycle >= clock.now) return cycle;
  throw invalid(`cycle ${cycle} has passed, as this is cycle ${clock.now}. To count from now, use after`);
}

function delayOf({ clock, chip }: Machine, { delay }: InterruptLatencyFault): NonNullable<Plan['delay']> {
  const isRange = 'min' in checkStruct(fn, 'delay', delay) || 'max' in delay;
  const range = (isRange ? delay : { min: delay, max: delay }) as Extract<typeof delay, { min: unknown }>;
  checkMembers(fn, range, ['min', 'max']);
  const min = toCycles(fn, isRange ? 'delay.min' : 'delay', range.min, chip.hz);
  const max = toCycles(fn, 'delay.max', range.max, chip.hz);
  if (min > max) throw invalid('delay.min is above delay.max. Swap them');
  clock.deadline(fn, max);
  return { min, max };
}

function linesOf({ interrupts, chip }: Machine, { interrupt }: InterruptLatencyFault): InterruptLine[] {
  if (interrupt === undefined) return interrupts.lines.filter((line) => line.switchable);
  const line = interrupts.line(fn, interrupt);
  if (chip.interruptNames.has(interrupt)) return [line];
  throw invalid(`the ${chip.name} has no interrupt ${interrupt}. Use one of its INT_ numbers`);
}

export function planOf(machine: Machine, fault: Fault): Plan {
  const kind = checkChoice('kind', checkStruct(fn, 'fault', fault).kind, KINDS);
  checkMembers(fn, fault, ['kind', ...MEMBERS[kind]]);
  const engines = ENGINES.filter((engine) => machine.bus.blocks.some(({ name }) => name === engine));
  const isPossible = (each: Fault['kind']): boolean => NEEDS[each]?.some((name) => engines.includes(name)) ?? true;
  if (!isPossible(kind)) {
    const others = KINDS.filter(isPossible).join(', ');
    throw invalid(`the ${machine.chip.name} has no hardware that could have a ${kind}. It can have: ${others}`);
  }
  const common = { kind, opportunities: checkOpportunities(fault.kind === 'powerCut' ? {} : fault) };

  switch (fault.kind) {
    case 'dmaBusError':
      return { ...common, targets: ['dma'] };
    case 'keyStoreError':
      return { ...common, targets: pointsOf(fault.operation, { write: 'key write', read: 'key load' }) };
    case 'trngAlarm':
      return { ...common, targets: ['noise'] };
    case 'stuckEngine':
      return {
        ...common,
        targets: [`stuck ${checkChoice(`the ${machine.chip.name}'s engine`, fault.engine, engines)}`],
      };
    case 'flashError':
      return { ...common, targets: pointsOf(fault.operation, { program: 'program', erase: 'erase' }) };
    case 'powerCut':
      return { ...common, targets: [], cutAt: cycleOf(machine, fault) };
    case 'interruptLatency':
      return { ...common, targets: linesOf(machine, fault), delay: delayOf(machine, fault) };
  }
}

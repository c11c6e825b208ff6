import { checkMembers, checkStruct, invalidArgument } from '../../core/arguments';
import { exactCycles } from '../../core/time/duration';
import type { Machine } from '../../core/machine';
import { figuresOf, userFigure, type Figure } from './figures';
import { Totals, SLEEPS, type Account, type Sleep } from './totals';
import { formatReport } from './text';
import type { Battery, EnergyLine, EnergyMeter, EnergyMeterOptions, EnergyReport } from './types';

const fn = 'meter';
const HOURS_A_YEAR = 365.25 * 24;
const KINDS: readonly EnergyLine['kind'][] = ['state', 'wake-up', 'domain'];

function checkNumber(name: string, value: unknown, expected: string, holds: (value: number) => boolean): number {
  if (typeof value === 'number' && Number.isFinite(value) && holds(value)) return value;
  throw invalidArgument(fn, name, expected, value);
}

/** Also rejects a Map, whose entries would be ignored. */
function checkRecord<T extends object>(name: string, value: T): T {
  if (Symbol.iterator in checkStruct(fn, name, value)) throw invalidArgument(fn, name, 'a plain object', value);
  return value;
}

function checkBattery(battery: Battery): Battery {
  checkMembers(fn, checkRecord('battery', battery), ['mAh', 'selfDischargePerYear']);
  const { mAh, selfDischargePerYear: share = 0 } = battery;
  const expected = 'a share from 0 to below 1, such as 0.01 for 1 %';
  return {
    mAh: checkNumber('battery.mAh', mAh, 'a number above 0', (value) => value > 0),
    selfDischargePerYear: checkNumber('battery.selfDischargePerYear', share, expected, (x) => x >= 0 && x < 1),
  };
}

function daysOf({ mAh, selfDischargePerYear = 0 }: Battery, microamps: number): number {
  const microampHours = 1000 * mAh;
  return microampHours / (microamps + (microampHours * selfDischargePerYear) / HOURS_A_YEAR) / 24;
}

/** States, wake-ups and domains come first, and then each block's lines together. */
const rankOf = ({ kind }: Account): number => (KINDS.includes(kind) ? KINDS.indexOf(kind) : KINDS.length);

class Meter implements EnergyMeter {
  readonly #machine: Machine;
  readonly #battery: Battery | null;
  readonly #figures: Map<string, Figure>;
  readonly #totals: Totals;

  constructor(machine: Machine, options: EnergyMeterOptions) {
    checkMembers(fn, checkRecord('options', options), ['battery', 'microamps', 'wakeUp']);
    const { battery, microamps = {}, wakeUp = {} } = options;
    const { name: chip, hz } = machine.chip;
    const published = figuresOf(chip);
    this.#machine = machine;
    this.#battery = battery === undefined ? null : checkBattery(battery);

    const figures = (this.#figures = new Map(published.microamps));
    for (const [name, value] of Object.entries(checkRecord('microamps', microamps))) {
      figures.set(name, userFigure(checkNumber(`microamps['${name}']`, value, 'a number, 0 or more', (x) => x >= 0)));
    }

    checkMembers(fn, checkRecord('wakeUp', wakeUp), SLEEPS);
    const wakeUpCycles: Record<Sleep, number> = { idle: 0, standby: 0 };
    for (const sleep of SLEEPS) {
      const own = wakeUp[sleep];
      const micros =
        own === undefined
          ? published.wakeUp[sleep]
          : userFigure(exactCycles(fn, `wakeUp.${sleep}`, own, hz) / (hz / 1e6));
      if (micros === undefined) continue;
      wakeUpCycles[sleep] = Math.round(micros.value * (hz / 1e6));
      // The sleep's own line has already charged for that time.
      const [awake, asleep] = [figures.get('active'), figures.get(sleep)];
      if (awake && asleep)
        figures.set(`${sleep} wake-up`, { ...micros, value: Math.max(awake.value - asleep.value, 0) });
    }

    this.#totals = new Totals(machine, wakeUpCycles, published.covered);
    const lines = [...this.#totals.accounts.values()].filter(({ kind }) => kind !== 'wake-up').map(({ name }) => name);
    try {
      checkMembers(`${fn}: microamps`, microamps, [...new Set([...published.microamps.keys(), ...lines])]);
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  report(): EnergyReport {
    const { chip, clock } = this.#machine;
    const { start, now, accounts } = this.#totals;
    // A condition of `runUntil` on a report changes between events, as one on the time does.
    clock.liveReads++;
    const lines = [...accounts.values()]
      .sort((a, b) => rankOf(a) - rankOf(b))
      .map((account) => this.#lineOf(account, now))
      .filter(({ kind, cycles, count }) => kind === 'state' || (kind === 'wake-up' ? count : cycles) > 0);
    const missing = lines.filter(({ kind, basis, cycles }) => basis === 'none' && (cycles > 0 || kind === 'wake-up'));
    const sum = lines.reduce((total, line) => total + (line.microcoulombs ?? 0), 0);
    const microcoulombs = missing.some(({ kind }) => kind === 'state') ? null : sum;
    const seconds = (now - start) / chip.hz;
    const average = microcoulombs === null || seconds === 0 ? null : microcoulombs / seconds;
    return {
      chip: chip.name,
      cycles: now - start,
      seconds,
      lines,
      missing: missing.map(({ name }) => name),
      microcoulombs,
      averageMicroamps: average,
      batteryDays: average === null || this.#battery === null ? null : daysOf(this.#battery, average),
    };
  }

  toText(): string {
    return formatReport(this.report(), this.#battery);
  }

  stop(): void {
    this.#totals.stop();
  }

  #lineOf(account: Account, now: number): EnergyLine {
    const { name, kind, count } = account;
    const cycles = account.cyclesAt(now);
    const seconds = cycles / this.#machine.chip.hz;
    const { value = null, basis = 'none', source = 'no figure' } = this.#figures.get(name) ?? {};
    const microcoulombs = value === null ? null : value * seconds;
    return { name, kind, count, cycles, seconds, microamps: value, microcoulombs, basis, source };
  }
}

export function startMeter(machine: Machine, options: EnergyMeterOptions = {}): EnergyMeter {
  return new Meter(machine, options);
}

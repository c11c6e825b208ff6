import { printable } from '../text';
import type { Battery, EnergyLine, EnergyReport } from './types';

/** Units by their size, largest first. */
type Units = readonly (readonly [size: number, symbol: string])[];

const DAY = 86_400;
const scaled = (symbol: string): Units => [
  [1e6, symbol],
  [1e3, `m${symbol}`],
  [1, `u${symbol}`],
  [1e-3, `n${symbol}`],
];
const [CURRENT, CHARGE] = [scaled('A'), scaled('C')];
const TIME: Units = [
  [DAY, 'd'],
  [3600, 'h'],
  [1, 's'],
  [1e-3, 'ms'],
  [1e-6, 'us'],
  [1e-9, 'ns'],
];
const LIFE: Units = [
  [365.25, 'years'],
  [1, 'days'],
  [1 / 24, 'hours'],
];
const HEADINGS = ['Line', 'Count', 'Time', 'Current', 'Charge', 'Share', 'Figure'];

/** To three digits, which is as many as a data sheet gives. */
function quantity(value: number | null, units: Units): string {
  if (value === null) return '?';
  const inUnit = (size: number): number => Number((value / size).toPrecision(3));
  const [size, symbol] = units.find(([size]) => inUnit(size) >= 1) ?? units.at(-1) ?? [1, ''];
  if (value === 0) return '0';
  return `${inUnit(size) < 1000 ? inUnit(size).toPrecision(3) : inUnit(size)} ${symbol}`;
}

function cellsOf(line: EnergyLine, total: number | null): string[] {
  const { name, kind, count, seconds, microamps, microcoulombs, basis, source } = line;
  return [
    printable(name),
    String(count),
    microamps === null && kind === 'wake-up' && seconds === 0 ? '?' : quantity(seconds, TIME),
    `${kind === 'state' || microamps === null ? '' : '+'}${quantity(microamps, CURRENT)}`,
    quantity(microcoulombs, CHARGE),
    microcoulombs === null || !total ? '' : `${((100 * microcoulombs) / total).toFixed(1)} %`,
    basis === 'sibling' || basis === 'estimate' ? `${basis}: ${source}` : source,
  ];
}

function table(rows: readonly (readonly string[])[]): string[] {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    column === 0 || column === HEADINGS.length - 1
      ? cell.padEnd(widths[column] ?? 0)
      : cell.padStart(widths[column] ?? 0);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

export function formatReport(report: EnergyReport, battery: Battery | null): string {
  const { chip, seconds, lines, missing, microcoulombs, averageMicroamps, batteryDays } = report;
  const total = [quantity(seconds, TIME), quantity(averageMicroamps, CURRENT), quantity(microcoulombs, CHARGE)];
  const text = table([
    HEADINGS,
    ...lines.map((line) => cellsOf(line, microcoulombs)),
    [`${chip} in all`, '', ...total],
  ]);
  if (battery !== null && batteryDays !== null) {
    const life = batteryDays === Infinity ? 'for ever' : quantity(batteryDays, LIFE);
    text.push(`A battery of ${battery.mAh} mAh lasts ${missing.length > 0 ? 'at most ' : ''}${life}.`);
  }
  if (missing.length > 0) text.push(`Not counted, as there is no figure: ${printable(missing.join(', '))}.`);
  return text.join('\n');
}

// Times are read exactly, and made relative before they become floating point: a double that held a date, or
// femtoseconds since the start of a long simulation, would have lost whole cycles.

/** A number to 15 decimal places: `whole + parts / PARTS`, where both are integers and `parts` is not negative. */
export interface Instant {
  readonly whole: number;
  readonly parts: number;
}

const PLACES = 15;
const PARTS = 1e15;
const TENS = Array.from({ length: PLACES + 1 }, (_, power) => Number(`1e${power}`));

/** Each unit as a power of ten of a second. */
export const UNIT_POWERS: ReadonlyMap<string, number> = new Map(
  ['s', 'ms', 'us', 'ns', 'ps', 'fs'].map((unit, index) => [unit, 0 - 3 * index]),
);
const PREFIXES = ['', 'milli', 'micro', 'nano', 'pico', 'femto'];
/** Mu, and what it becomes when UTF-8, a DOS code page, Shift JIS or GBK is read as Windows-1252. */
const MICRO = /^(?:Âµ|Î¼|[µμæ]|[ƒ\x83]Ê|¦Ì)/i;

/** The power of ten of a unit however it is spelt: `us`, `µs`, `usec`, `microseconds`. */
export function powerOf(unit: string): number | undefined {
  const plain = unit.trim().replace(MICRO, 'u').toLowerCase();
  const prefix = /^([a-z]{0,5}?)s(?:ec(?:ond)?s?)?$/.exec(plain)?.[1];
  if (prefix === undefined) return undefined;
  return PREFIXES.includes(prefix) ? 0 - 3 * PREFIXES.indexOf(prefix) : UNIT_POWERS.get(`${prefix}s`);
}

/** The SI prefixes that only a cell may have. Those from mega up are left out: `Ms` is more often a wrong `ms`. */
const RARE_UNITS: ReadonlyMap<string, number> = new Map(
  Object.entries({ ks: 3, hs: 2, das: 1, ds: -1, cs: -2, as: -18, zs: -21, ys: -24 }),
);

/** The number and the power of ten of a time that has its own unit, such as `4.860 530 ms`. */
export function splitUnit(cell: string): { number: string; power: number } | undefined {
  const [, number, unit = ''] = /^([-+−]?[.,]?\d(?:.{0,100}[\d.])?)\s?(\D{1,14})$/.exec(cell) ?? [];
  if (number === undefined || /^\s*[MP]s$/.test(unit)) return undefined;
  const power = powerOf(unit) ?? RARE_UNITS.get(unit.trim());
  return power === undefined ? undefined : { number, power };
}

const DECIMAL = /^([-+−]?)(\d{0,40})(?:[.,](\d{0,60}))?(?:[eE]([-+]?\d{1,3}))?$/;

/** Reads a decimal number, with a point or a comma, times ten to the `power`. Null if it is none, or beyond 2^53. */
export function parseDecimal(text: string, power: number): Instant | null {
  const match = DECIMAL.exec(text);
  if (match === null) return null;
  const before = match[2] as string;
  const digits = before + (match[3] ?? '');
  if (digits === '') return null;
  let place = before.length - 1 + power + Number(match[4] ?? 0);
  let whole = 0;
  let parts = 0;
  for (let at = 0; at < digits.length && place >= -PLACES - 1; at++, place--) {
    const digit = digits.charCodeAt(at) - 0x30;
    if (digit === 0) continue;
    if (place >= 0) whole += digit * (TENS[place] ?? Infinity);
    else if (place >= -PLACES) parts += digit * (TENS[PLACES + place] as number);
    else if (digit >= 5) parts++;
  }
  if (parts === PARTS) [whole, parts] = [whole + 1, 0];
  if (!Number.isSafeInteger(whole)) return null;
  if (match[1] === '' || match[1] === '+') return { whole, parts };
  return parts === 0 ? { whole: 0 - whole, parts } : { whole: -whole - 1, parts: PARTS - parts };
}

const TIMESTAMP = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d):(\d\d(?:[.,]\d{1,30})?) ?(?:Z|([-+])(\d\d):?(\d\d)?)?$/;

/** Reads an ISO 8601 date and time as seconds. One with no zone is taken as UTC. */
export function parseTimestamp(text: string): Instant | null {
  const match = TIMESTAMP.exec(text);
  if (match === null) return null;
  const field = (index: number): number => Number(match[index] ?? 0);
  const [year, month, day, hour, minute] = [field(1), field(2) - 1, field(3), field(4), field(5)];
  const { whole, parts } = parseDecimal(match[6] as string, 0) as Instant;
  const midnight = Date.UTC(year, month, day);
  const exists = month >= 0 && month < 12 && day > 0 && midnight < Date.UTC(year, month + 1);
  if (!exists || hour > 23 || minute > 59 || whole > 59) return null;
  const zone = (match[7] === '-' ? -60 : 60) * (field(8) * 60 + field(9));
  return { whole: midnight / 1000 + hour * 3600 + minute * 60 + whole - zone, parts };
}

export function isBefore(a: Instant, b: Instant): boolean {
  return a.whole < b.whole || (a.whole === b.whole && a.parts < b.parts);
}

/** The span between two instants, rounded once where that is possible. */
export function since(zero: Instant, time: Instant): number {
  const whole = time.whole - zero.whole;
  const parts = time.parts - zero.parts;
  if (whole < 9) return (whole * PARTS + parts) / PARTS;
  return parts < 0 ? whole - 1 + (parts + PARTS) / PARTS : whole + parts / PARTS;
}

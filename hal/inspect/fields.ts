// Spells a register's value in the names of its fields.
import type { Register } from '../core/bus/block';
import { fieldsOf } from '../core/bus/registers';

/** Names for a set bit that say no more than the field's own name does. */
const PLAIN = new Set(['EN', 'SET', 'CLR', 'SEL', 'WRITTEN']);

const lowestBit = (mask: number): number => 31 - Math.clz32(mask & -mask);
const numeral = (value: number): string => (value < 10 ? `${value}` : `0x${value.toString(16).toUpperCase()}`);

/** `[15:8]`: which bits of a field an access reaches. */
function range(reached: number, shift: number): string {
  return `[${31 - Math.clz32(reached) - shift}:${lowestBit(reached) - shift}]`;
}

/** Spells the bytes `lanes` of `value`. */
export type Speller = (value: number, lanes: number) => string;

/** Makes the speller of one register. Fields that are 0 are left out, unless an access reaches only one. */
export function spellerOf({ block, rules }: Register): Speller {
  const whole = block.machine.chip.registerBytes === 1 ? 0xff : 0xffffffff;
  const layout = block.layout[rules.name];
  const fields = (layout?.fields ? fieldsOf(rules.name, layout) : []).map(([name, { mask, values }]) => ({
    name,
    mask,
    shift: lowestBit(mask),
    names: new Map(Object.entries(values).map(([valueName, value]) => [value, valueName])),
  }));

  return (value, lanes) => {
    if (fields.length === 0) {
      const bits = numeral(value >>> lowestBit(lanes));
      return lanes === whole ? bits : `${range(lanes, 0)}=${bits}`;
    }
    const reached = fields.filter(({ mask }) => (mask & lanes) !== 0);
    const parts: string[] = [];
    let stray = value;
    for (const { name, mask, shift, names } of reached) {
      const bits = (value & mask) >>> shift;
      stray &= ~mask;
      if (bits === 0 && reached.length > 1) continue;
      const named = names.get(bits);
      if ((mask & ~lanes) !== 0) {
        parts.push(`${name}${range(mask & lanes, shift)}=${numeral((value & mask) >>> lowestBit(mask & lanes))}`);
      } else if (mask >>> shift === 1 && bits === 1 && (named === undefined || PLAIN.has(named))) parts.push(name);
      else parts.push(`${name}=${named ?? numeral(bits)}`);
    }
    if (stray !== 0) parts.push(`0x${(stray >>> 0).toString(16).toUpperCase()}`);
    return parts.join(' | ') || '0';
  };
}

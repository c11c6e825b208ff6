import { machine } from '../current';

/** Such as `1.250 ms (cycle 60000)`. */
export function describeTime(cycle: number, { chip, poweredUpAt } = machine()): string {
  const earlier = poweredUpAt > 0 && cycle <= poweredUpAt ? ', before a reset' : '';
  return `${((1000 * cycle) / chip.hz).toFixed(3)} ms (cycle ${cycle}${earlier})`;
}

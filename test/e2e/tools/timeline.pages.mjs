// Pages for the timeline's tests and its benchmark. Made-up events need the source, as the package takes only real ones.
import { require } from 'tsx/cjs/api';

const { timelinePage } = require('../../../hal/inspect/timeline/page.ts', import.meta.url);

export const HZ = 48_000_000;

/** A page of made-up events, so that a test knows every figure in it. */
export function pageOf(events, { title = 'A test', ...rest } = {}) {
  const sorted = events.toSorted((a, b) => a.cycle - b.cycle);
  return timelinePage(
    { chip: 'CC2652R', hz: HZ, start: 0, end: HZ, initial: [], events: sorted, dropped: 0, ...rest },
    title,
  );
}

const pair = (kind, name, cycle, cycles, on, off) => [
  { kind, name, cycle, ...on },
  { kind, name, cycle: cycle + cycles, ...off },
];
export const handler = (name, cycle, cycles) =>
  pair('interrupt', name, cycle, cycles, { running: true }, { running: false });
export const job = (name, work, cycle, cycles) => pair('engine', name, cycle, cycles, { work }, { work: null });
export const pulse = (name, cycle, cycles) => pair('pin', name, cycle, cycles, { level: 1 }, { level: 0 });
export const wake = (cycle, cycles) => pair('power', 'power', cycle, cycles, { state: 'active' }, { state: 'standby' });
export const diagnostic = (name, message, cycle) => ({ kind: 'diagnostic', name, message, cycle });
export const write = (name, fields, cycle) => ({ kind: 'write', name, fields, cycle, address: 0x4001000c, value: 1 });

/** A second of `count` events, spread evenly over 16 lanes so that every pixel of each has something in it. */
export function crowdedPage(count) {
  const rounds = count / 25;
  const events = Array.from({ length: rounds }, (_, round) => {
    const cycle = Math.floor((round * HZ) / rounds);
    const cycles = Math.floor((HZ / rounds) * (0.4 + 0.3 * Math.sin((20 * round) / rounds)));
    return [
      wake(cycle, cycles),
      handler('INT_GPT0A', cycle + 1, cycles - 2),
      handler('INT_GPT1A', cycle + (cycles >> 2), cycles >> 2),
      ['CRYPTO', 'PKA'].flatMap((name) => job(name, 'work', cycle + 5, cycles >> 1)),
      [6, 7, 21, 22].flatMap((dio) => pulse(`DIO ${dio}`, cycle + dio, cycles)),
      ['GPT0', 'GPT1', 'GPIO', 'IOC', 'PRCM', 'PKA', 'CRYPTO'].map((block, i) =>
        write(`${block}.CTL`, 'EN', cycle + i),
      ),
    ].flat();
  });
  return pageOf(events.flat());
}

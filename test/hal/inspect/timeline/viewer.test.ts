// The viewer's arithmetic. What needs a browser is in test/e2e/tools/timeline.test.mjs.
import fc from 'fast-check';
import { axisOf } from '../../../../hal/inspect/timeline/viewer/axis';
import { Clock, percentage } from '../../../../hal/inspect/timeline/viewer/format';
import { COLUMN, marksIn } from '../../../../hal/inspect/timeline/viewer/marks';
import { pick } from '../../../../hal/inspect/timeline/viewer/pick';
import type { Row } from '../../../../hal/inspect/timeline/viewer/rows';
import { Track } from '../../../../hal/inspect/timeline/viewer/track';
import { between, fitted, Scale, zoomed } from '../../../../hal/inspect/timeline/viewer/view';

const HZ = 48e6;
const clock = new Clock(HZ);
const trackOf = (steps: number[]) => new Track({ steps, labels: Array(steps.length / 2).fill(0) }, 0, ['']);

describe('marks', () => {
  test('cover each span in view exactly once, at any zoom', () => {
    const step = fc.oneof(fc.nat(3), fc.nat(3000));
    const steps = fc.array(fc.tuple(step, step), { size: 'large' });
    fc.assert(
      fc.property(steps, fc.nat(20_000), fc.double({ min: 0.01, max: 500, noNaN: true }), (pairs, from, perPixel) => {
        const [track, to] = [trackOf(pairs.flat()), from + 300 * perPixel];
        const marks = marksIn(track, { from, to }, perPixel);
        const inView = (i: number) => track.end(i) >= from && track.start(i) <= to;
        const covered = marks.flatMap(({ first, last }) =>
          Array.from({ length: last - first + 1 }, (_, i) => first + i),
        );
        expect(covered.filter(inView)).toEqual(pairs.map((_, i) => i).filter(inView));
      }),
    );
  });

  test('of a million spans take a binary search a column', () => {
    const track = trackOf(Array(2e6).fill(5));
    const start = track.start.bind(track);
    let looks = 0;
    track.start = (index) => (looks++, start(index));
    const marks = marksIn(track, { from: 0, to: 1e7 }, 1e4);
    expect([marks[0]!.first, marks.at(-1)!.last]).toEqual([0, 999_999]);
    expect(looks).toBeLessThan((1000 / COLUMN) * (Math.log2(1e6) + 10));
  });

  test('are a tick for a lone burst, and a crowd for a long one', () => {
    const shapes = (count: number) =>
      marksIn(trackOf(Array(2 * count).fill(1)), { from: 0, to: 1e5 }, 100).map(({ shape }) => shape);
    expect([shapes(1), shapes(50), shapes(500)]).toEqual([['tick'], ['tick'], ['crowd']]);
  });
});

test.each([
  ['a thin span beside it, over the wide one under it', 985, [1, 1]],
  ['the wide span, when no thin one is near', 500, [0, 0]],
  ['all of a burst', 5000, [3, 5]],
  ['one of two thin spans that are drawn apart', 6010, [6, 6]],
  ['a wide span that it just misses', 2020, [2, 2]],
  ['nothing in a gap', 3000, null],
])('the pointer picks %s', (_, cycle, expected) => {
  const row = { track: trackOf([0, 1000, 0, 1, 0, 999, 3000, 1, 1, 1, 1, 1, 995, 1, 39, 1]) } as Row;
  const hit = pick(row, cycle, 10);
  expect(hit && [hit.first, hit.last]).toEqual(expected);
});

describe('the view', () => {
  const whole = { from: 0, to: 3600 * HZ };

  test('keeps its anchor in place from an hour down to ten cycles', () => {
    const anchor = 1234 * HZ + 7;
    let view = fitted(whole);
    const x = new Scale(view, 1000).x(anchor);
    for (let i = 0; i < 50; i++) view = zoomed(view, 2, anchor, whole);
    expect(view.to - view.from).toBeCloseTo(10, 3);
    expect(new Scale(view, 1000).x(anchor)).toBeCloseTo(x, 1);
  });

  test('keeps the target of a glide in sight all the way', () => {
    const target = { from: 5e9, to: 5e9 + 100 };
    for (const progress of [0, 0.1, 0.5, 0.9]) {
      const { from, to } = between(whole, target, progress);
      expect([from <= target.from, to >= target.to]).toEqual([true, true]);
    }
  });
});

describe('the axis', () => {
  test.each([
    [0, 5 * 3600 * HZ, '', ['0', '30 min', '1 h', '1 h 30 min']],
    [0, HZ, '', ['0', '100 ms', '200 ms', '300 ms']],
    [0.41 * HZ, 50e-6 * HZ, '', ['410 ms', '410.005 ms', '410.01 ms', '410.015 ms']],
    [3725 * HZ, 10 * HZ, '1 h', ['+2 min 5 s', '+2 min 6 s', '+2 min 7 s', '+2 min 8 s']],
    [3600.00099 * HZ + 1, 50e-6 * HZ, '1 h', ['+990 µs', '+995 µs', '+1,000 µs', '+1,005 µs']],
    [1200, 10, 'cycle', ['1,200', '1,201', '1,202', '1,203']],
    [3600 * HZ + 20, 10, 'cycle 172,800,000,000', ['+20', '+21', '+22', '+23']],
  ])('from cycle %d for %d counts from "%s"', (from, length, origin, labels) => {
    const axis = axisOf(new Scale({ from, to: from + length }, 1000), clock);
    expect([axis.origin, axis.ticks.slice(0, 4).map(({ label }) => label)]).toEqual([origin, labels]);
  });

  test('has a few distinct labels at every zoom, anywhere in a month', () => {
    fc.assert(
      fc.property(
        fc.nat(30 * 86_400),
        fc.integer({ min: 10, max: 140 }),
        fc.constantFrom(4e6, 48e6, 96e6),
        (second, tenths, hz) => {
          const view = { from: second * hz, to: second * hz + 10 ** (tenths / 10) };
          const labels = axisOf(new Scale(view, 1000), new Clock(hz)).ticks.map(({ label }) => label);
          expect(new Set(labels).size).toBe(labels.length);
          expect(labels.length).toBeGreaterThanOrEqual(4);
          expect(labels.length).toBeLessThanOrEqual(13);
        },
      ),
    );
  });
});

test.each([
  [1, '20.83 ns', '21 ns'],
  [480, '10 µs', '10 µs'],
  [47_999, '1 ms', '999.979 µs'],
  [HZ + 48, '1 s', '1.000 001 s'],
  [3725.5 * HZ, '1 h 2 min 6 s', '1 h 2 min 5.5 s'],
])('%d cycles last %s and end at %s', (cycles, duration, moment) => {
  expect([clock.duration(cycles), clock.moment(cycles)]).toEqual([duration, moment]);
});

test('a share is never rounded to none or all, nor given an exponent', () => {
  expect([0, 1e-9, 0.25, 0.99995, 1 - 1e-9, 1].map(percentage)).toEqual([
    '0 %',
    '< 0.0001 %',
    '25 %',
    '99.995 %',
    '> 99.9999 %',
    '100 %',
  ]);
});

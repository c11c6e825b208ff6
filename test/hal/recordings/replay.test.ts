import fc from 'fast-check';
import {
  Capture_ANY_EDGE,
  Capture_init,
  Capture_open,
  Capture_Params,
  Capture_PERIOD_COUNTS,
  Capture_start,
  CONFIG_CAPTURE_0,
  CONFIG_PWM_0,
  createDevice,
  parseEdges,
  PWM_DUTY_US,
  PWM_init,
  PWM_open,
  PWM_Params,
  PWM_PERIOD_US,
  PWM_start,
  type Edge,
} from 'simplelink-ts';
import { codesOf, errorOf } from '../../support/fixture';
import { lines } from './recordings';

const [CAPTURE_PIN, PWM_PIN] = [21, 22];

function startCapture() {
  const intervals: number[] = [];
  Capture_init();
  const params = Capture_Params({
    mode: Capture_ANY_EDGE,
    periodUnit: Capture_PERIOD_COUNTS,
    callbackFxn: (_, interval) => intervals.push(interval),
  });
  Capture_start(Capture_open(CONFIG_CAPTURE_0, params)!);
  return intervals;
}

describe.each(['CC2652R', 'CC2745R10'] as const)('on the %s', (chip) => {
  test('a VCD from a trace replays to the same Capture intervals, and to the same cycles', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 2000, max: 60_000 }), { minLength: 1, maxLength: 30 }), (gaps) => {
        let cycles = 0;
        const edges = gaps.map((gap, n): Edge => ({ at: { cycles: (cycles += gap) }, level: n % 2 ? 0 : 1 }));
        const run = (source: Edge[]) => {
          const device = createDevice({ chip });
          const intervals = startCapture();
          const changes: number[] = [];
          device.pin(CAPTURE_PIN).onChange((_, cycle) => changes.push(cycle));
          const trace = device.trace();
          device.pin(CAPTURE_PIN).play(source);
          device.runFor({ cycles: cycles + 2000 });
          expect(device.diagnostics).toEqual([]);
          return { intervals, changes, vcd: trace.toVcd() };
        };
        const first = run(edges);
        expect(first.intervals).toHaveLength(gaps.length);
        expect(run(parseEdges(first.vcd, { channel: `DIO${CAPTURE_PIN}` }))).toEqual(first);
      }),
      { numRuns: 8 },
    );
  });
});

test("a trace of one device's PWM drives another's Capture", () => {
  const source = createDevice();
  const trace = source.trace();
  PWM_init();
  const params = PWM_Params({ periodUnits: PWM_PERIOD_US, periodValue: 1000, dutyUnits: PWM_DUTY_US, dutyValue: 250 });
  PWM_start(PWM_open(CONFIG_PWM_0, params)!);
  source.runFor({ ms: 5 });

  const device = createDevice();
  const intervals = startCapture();
  device.pin(CAPTURE_PIN).play(parseEdges(trace.toVcd(), { channel: `DIO${PWM_PIN}` }));
  device.runFor({ ms: 6 });
  expect(intervals.slice(1, 7)).toEqual([250, 750, 250, 750, 250, 750].map((us) => us * 48));
});

describe('pulses shorter than a cycle', () => {
  // At 48 MHz, 1000 ns is cycle 48, and the next begins at 1010.4 ns.
  const glitches = parseEdges(lines('Time [ns],A', '0,0', '1000,1', '1002,0', '2000,1', '2004,0', '3008,1', '3012,0'));

  test('reach the pin, and those left with no width are reported once', () => {
    const device = createDevice();
    const seen: string[] = [];
    device.pin(3).onChange((level, cycle) => seen.push(`${level}@${cycle}`));
    device.pin(3).play(glitches);
    device.runFor({ us: 4 });
    expect(seen.join(' ')).toBe('1@48 0@48 1@96 0@96 1@144 0@145');
    expect(codesOf(device)).toEqual(['EDGE_LOST']);
    expect(device.diagnostics[0]!.message).toMatch(/2 pulses.*edges\[2\]/);
  });

  test('are not seen in repeats of a level, or in edges given the same time', () => {
    const device = createDevice();
    const edge = (us: number, level: 0 | 1) => ({ at: { us }, level });
    device.pin(3).play([edge(1, 1), edge(1.001, 1), edge(2, 0), edge(2, 1)]);
    expect(device.diagnostics).toEqual([]);
  });
});

describe('pin.play', () => {
  test.each([
    [null, 'edges[1]'],
    [{ at: { us: 2 }, level: 2 }, 'edges[1].level'],
    [{ at: { us: 2 }, level: 1, pin: 3 }, '"pin"'],
    [{ level: 1 }, 'edges[1].at'],
    [{ at: { ns: 2 }, level: 1 }, '"ns"'],
    [{ at: { us: 2, ms: 1 }, level: 1 }, 'exactly one'],
    [{ at: { us: NaN }, level: 1 }, 'edges[1].at.us'],
    [{ at: { us: Infinity }, level: 1 }, 'edges[1].at.us'],
    [{ at: { us: -1 }, level: 1 }, 'edges[1].at.us'],
    [{ at: { us: '2' }, level: 1 }, 'edges[1].at.us'],
    [{ at: { cycles: 99.5 }, level: 1 }, 'whole'],
    [{ at: { seconds: 1e12 }, level: 1 }, '2^53'],
  ])('rejects %j, and plays nothing', (edge, text) => {
    const pin = createDevice().pin(3);
    expect(errorOf(() => pin.play([{ at: { us: 0 }, level: 1 }, edge as never])).message).toContain(text);
    expect(pin.level).toBe(0);
  });

  test('delivers each of 200,000 edges on its cycle, whatever happens to the list', () => {
    const rows = Array.from({ length: 200_001 }, (_, n) => `${n * 125},${n % 2}`);
    const edges = parseEdges(`Time [ns],A\n${rows.join('\n')}`);
    const device = createDevice();
    let onTime = 0;
    device.pin(3).onChange((_, cycle) => (onTime += Number(cycle === (onTime + 1) * 6)));
    device.pin(3).play(edges);
    edges.length = 0;
    device.runFor({ seconds: 1 });
    expect(onTime).toBe(200_000);
  });
});

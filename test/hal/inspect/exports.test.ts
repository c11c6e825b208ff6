import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { INT_PROG0, INT_SWEV0 } from 'simplelink-ts/driverlib';
import type { Snapshot } from '../../../hal/inspect/events';
import { toVcd } from '../../../hal/inspect/vcd';
import { keyOf, pattern } from '../../support/crypto';

const BASE = 0x5000_0000;

/** Each wire's values, as "tick:value". */
function wiresOf(vcd: string) {
  const [head, body] = vcd.split('$enddefinitions $end\n') as [string, string];
  const names = new Map(
    [...head.matchAll(/^\$var wire \d+ (\S+) (\S+) \$end$/gm)].map(([, code, name]) => [code, name!]),
  );
  const wires: Record<string, string[]> = {};
  let tick = '';
  for (const line of body.trim().split('\n')) {
    const [, value, code] = /^([01]|b[01x]+ )(.+)$/.exec(line) ?? [];
    if (line.startsWith('#')) tick = line.slice(1);
    else if (value) (wires[names.get(code)!] ??= []).push(`${tick}:${value.trim()}`);
  }
  return wires;
}

function pinSnapshot(hz: number, start: number, edges: [number, 0 | 1][]): Snapshot {
  const event = ([cycle, level]: [number, 0 | 1]) => ({ kind: 'pin', name: 'DIO 6', cycle, level }) as const;
  const end = edges.at(-1)![0];
  return { chip: 'X', hz, start, end, initial: [event([start, 0])], events: edges.map(event), dropped: 0 };
}

describe('VCD', () => {
  test('a pin is a wire with its level at the start, which is time 0', () => {
    const device = sdk.createDevice();
    device.pin(7).drive(1);
    device.runFor({ cycles: 77 });
    const trace = device.trace({ include: ['DIO6', 'DIO7'] });
    device.pin(6).play([
      { at: { us: 1 }, level: 1 },
      { at: { cycles: 49 }, level: 0 },
    ]);
    device.runFor({ us: 2 });
    expect(wiresOf(trace.toVcd())).toEqual({ DIO6: ['0:0', '100:1', '102:0'], DIO7: ['0:1'] });
    expect(trace.toVcd()).toMatch(/cycle 77 [^]*\$timescale 10 ns \$end[^]*\n#200\n$/);
  });

  test.each([48e6, 96e6, 4e6])('at %i Hz every time rounds to its own cycle, however long the run', (hz) => {
    const cycles = fc.oneof(fc.nat(1000), fc.integer({ min: 2 ** 50, max: 2 ** 52 }));
    const property = fc.property(cycles, cycles, (start, elapsed) => {
      const [, change] = wiresOf(toVcd(pinSnapshot(hz, start, [[start + elapsed, 1]]), false))['DIO6']!;
      const error = BigInt(change!.split(':')[0]!) * BigInt(hz) - BigInt(elapsed) * 10n ** 8n;
      // In hundred-millionths of a cycle.
      expect(Math.abs(Number(error))).toBeLessThanOrEqual(hz === 4e6 ? 0 : 0.48e8);
    });
    fc.assert(property);
  });

  test.each<[string, number, string, string]>([
    ['a pulse within a cycle is one tick wide', 48e6, '48:1 48:0', '100:1 101:0'],
    ['three changes in a cycle are one', 48e6, '48:1 48:0 48:1', '100:1'],
    ['a pulse leaves the next cycle its edge', 48e6, '48:1 48:0 49:1', '100:1 101:0 102:1'],
    ['a pulse gives way to an edge that needs its tick', 96e6, '96:1 96:0 97:1', '101:1'],
    ['an edge in the first cycle follows the initial value', 48e6, '0:1', '0:1'],
  ])('%s', (_, hz, cycles, ticks) => {
    const edges = cycles.split(' ').map((edge) => edge.split(':').map(Number) as [number, 0 | 1]);
    expect(wiresOf(toVcd(pinSnapshot(hz, 0, edges), false))['DIO6']!.join(' ')).toBe(`0:0 ${ticks}`);
  });

  test('once events are dropped, it starts at the oldest that is kept, with the levels of that time', () => {
    const device = sdk.createDevice();
    const trace = device.trace({ capacity: 2, include: ['DIO6', 'DIO7'] });
    device.pin(7).drive(1);
    device.pin(6).square({ hz: 1e6 });
    device.runFor({ us: 10.25 });
    expect(wiresOf(trace.toVcd())).toEqual({ DIO6: ['0:1', '0:0', '50:1'], DIO7: ['0:1'] });
  });

  test.each(['CC2652R', 'CC2745R10', 'PokemonMini'] as const)('it replays to the same cycles on the %s', (chip) => {
    const gaps = fc.array(fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 2 ** 40 })), {
      minLength: 1,
    });
    const property = fc.property(gaps, (cycles) => {
      const played = (edges: readonly sdk.Edge[]) => {
        const device = sdk.createDevice({ chip });
        device.pin(6).drive(0);
        const trace = device.trace({ kinds: ['pin'] });
        device.pin(6).play(edges);
        device.runFor({ cycles: 2 ** 45 });
        return trace;
      };
      let at = 0;
      const first = played(cycles.map((gap, n) => ({ at: { cycles: (at += gap) }, level: n % 2 ? 0 : 1 })));
      expect(played(sdk.parseEdges(first.toVcd(), { channel: 'DIO6' })).events).toEqual(first.events);
    });
    fc.assert(property, { numRuns: 10 });
  });

  test('registers are vectors if asked for, and unknown while masked', () => {
    const device = sdk.createDevice();
    device.attach({ name: 'A', base: BASE, registers: { R: { offset: 0 }, K: { offset: 4, secret: true } } });
    const trace = device.trace({ include: ['A'] });
    device.runFor({ us: 1 });
    sdk.HWREG(BASE).value = 5;
    sdk.HWREG(BASE + 4).value = sdk.HWREG(BASE).value;
    expect(wiresOf(trace.toVcd())).toEqual({});
    expect(wiresOf(trace.toVcd({ registers: true }))).toEqual({
      A_R_write: ['0:bx', '100:b101'],
      A_R_read: ['0:bx', '102:b101'],
      A_K_write: ['0:bx'],
    });
  });

  test('any names become distinct identifiers', () => {
    const names = fc.uniqueArray(fc.string({ unit: fc.constantFrom('a', '1', ' ', '$', '#', '.', '\n', 'é', '[') }), {
      maxLength: 120,
      size: 'max',
    });
    const property = fc.property(names, (registers) => {
      const device = sdk.createDevice();
      const layout = Object.fromEntries(registers.map((name, n) => [name, { offset: 4 * n }]));
      device.attach({ name: '1 $end', base: BASE, registers: layout });
      const trace = device.trace({ kinds: ['write'] });
      registers.forEach((_, n) => (sdk.HWREG(BASE + 4 * n).value = 1));
      const wires = Object.keys(wiresOf(trace.toVcd({ registers: true })));
      expect(wires.filter((name) => /^[A-Za-z_]\w*$/.test(name))).toHaveLength(registers.length);
    });
    fc.assert(property, { numRuns: 20 });
  });
});

describe('Chrome trace JSON', () => {
  interface Line {
    ph: string;
    name: string;
    tid: number;
    ts: number;
    dur: number;
    args: Record<string, unknown>;
  }

  /** Checks the format's rules, and returns the spans as "thread: outer/inner". */
  function spansOf(trace: sdk.Trace) {
    const threads = new Map<number, { name: unknown; open: { name: string; end: number }[]; ts: number }>();
    const spans = [];
    for (const { ph, name, tid, ts, dur, args } of JSON.parse(trace.toChromeJson()).traceEvents as Line[]) {
      if (name === 'thread_name') threads.set(tid, { name: args['name'], open: [], ts: 0 });
      if (ph === 'M' || ph === 'C') continue;
      const thread = threads.get(tid)!;
      expect(ts).toBeGreaterThanOrEqual(thread.ts);
      thread.ts = ts;
      if (ph === 'i') continue;
      expect(ph).toBe('X');
      // As Perfetto does, round the start and the duration separately.
      const [start, length] = [Math.round(ts * 1000), Math.round(dur * 1000)];
      thread.open = thread.open.filter(({ end }) => end > start || (end === start && length === 0));
      expect(start + length).toBeLessThanOrEqual(thread.open.at(-1)?.end ?? Infinity);
      thread.open.push({ name, end: start + length });
      spans.push(`${thread.name}: ${thread.open.map((span) => span.name).join('/')}`);
    }
    return spans;
  }

  test('spans nest and close, wherever the buffer cuts them', () => {
    const device = sdk.createDevice();
    sdk.Board_init();
    sdk.AESECB_init();
    const handle = sdk.AESECB_open(0, null)!;
    sdk.HwiP_create(INT_PROG0, () => undefined, sdk.HwiP_Params({ priority: 0x20 }));
    sdk.HwiP_create(INT_SWEV0, () => sdk.HwiP_post(INT_PROG0), sdk.HwiP_Params({ priority: 0x40 }));
    const kinds = ['interrupt', 'engine', 'power'] as const;
    const traces = Array.from({ length: 20 }, (_, n) => device.trace({ kinds, capacity: n + 1 }));
    const [input, output] = [pattern(4096), new Uint8Array(4096)];
    sdk.AESECB_oneStepEncrypt(
      handle,
      sdk.AESECB_Operation({ key: keyOf(pattern(16)), input, output, inputLength: 4096 }),
    );
    sdk.HwiP_post(INT_SWEV0);
    const spans = traces.map(spansOf);
    expect(spans[1]).toEqual(['Power: active', 'Interrupts: INT_SWEV0', 'Interrupts: INT_SWEV0/INT_PROG0']);
    traces.forEach((trace, n) => {
      const engine = trace.events.some(({ kind }) => kind === 'engine');
      expect(spans[n]!.includes('CRYPTO engine: AES-ECB')).toBe(engine);
    });
    expect(spans[19]).toContain('Power: idle');
  });

  test('a span has its own length, also if it is open when the trace starts or ends', () => {
    const device = sdk.createDevice();
    const traces: sdk.Trace[] = [];
    const handler = () => {
      device.runFor({ us: 3 });
      traces[0]!.stop();
      traces.push(device.trace({ kinds: ['interrupt'] }));
      device.runFor({ us: 5 });
    };
    sdk.HwiP_create(INT_SWEV0, handler, null);
    traces.push(device.trace({ kinds: ['interrupt'] }), device.trace({ kinds: ['interrupt'] }));
    sdk.HwiP_post(INT_SWEV0);
    device.runFor({ us: 100 });
    const [[head], [whole], [tail]] = traces.map((trace) =>
      (JSON.parse(trace.toChromeJson()).traceEvents as Line[]).filter(({ ph }) => ph === 'X'),
    ) as [[Line], [Line], [Line]];
    expect([head, whole, tail].map(({ args }) => args['cycles'])).toEqual([3 * 48, 8 * 48, 5 * 48]);
    expect([head, whole, tail].map(({ dur }) => dur.toFixed(3))).toEqual(['3.000', '8.000', '5.000']);
    expect([head.ts, tail.ts]).toEqual([whole.ts, expect.closeTo(whole.ts + 3, 6)]);
  });

  test('pins are counters, and accesses and diagnostics are instants, in microseconds', () => {
    const device = sdk.createDevice();
    device.attach({ name: 'A"', base: BASE, registers: { R: { offset: 0, access: 'RO' } } });
    const trace = device.trace({ include: ['A"', 'DIO6'] });
    device.runFor({ us: 2.5 });
    device.pin(6).drive(1);
    sdk.HWREG(BASE).value = 5;
    const lines = JSON.parse(trace.toChromeJson()).traceEvents as Line[];
    expect(lines.filter(({ ph }) => ph !== 'M')).toMatchObject([
      { ph: 'C', name: 'DIO 6', ts: 0, args: { level: 0 } },
      { ph: 'C', name: 'DIO 6', ts: 2.5, args: { level: 1 } },
      { ph: 'i', name: 'A".R ← 5', ts: 2.5, args: { cycle: 120, address: '0x50000000', value: '0x00000005' } },
      { ph: 'i', name: 'READ_ONLY_WRITE', ts: 2.5, args: { message: device.diagnostics[0]!.message } },
    ]);
    expect(spansOf(trace)).toEqual([]);
  });
});

import fc from 'fast-check';
import { createDevice, readReg, writeReg, type Level } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { powerUp } from '../../../../support/fixture';
import { ReferenceBlock, type ReferenceHalf } from './reference';

// Two blocks, so that the daisy chain and SYNC cross a boundary. Half n has DIO n and interrupt INT_GPT0A + n.
const BASES = [lib.GPT0_BASE, lib.GPT1_BASE];
const HALVES = [0, 1, 2, 3];
const READABLE = ['CTL', 'RIS', 'MIS', 'TAR', 'TAV', 'TBR', 'TBV', 'TAPS', 'TAPV', 'TBPS', 'TBPV'];

/** What a program can do, to the model or to the reference. */
interface Fixture {
  write(block: number, name: string, value: number): void;
  read(block: number, name: string): number | undefined;
  delay(loops: number): void;
  halt(cycles: number): void;
  toggle(half: number): void;
  route(half: number, routed: boolean): void;
  synchronize(halves: number): void;
  readonly interrupts: string[];
  readonly edges: string[][];
}

function modelFixture(dividerLog2: number): Fixture & { start: number } {
  const device = createDevice();
  lib.PRCMGPTimerClockDivisionSet(dividerLog2);
  powerUp(lib.PRCM_PERIPH_TIMER0, lib.PRCM_PERIPH_TIMER1);
  const address = (block: number, name: string) => BASES[block]! + (lib[`GPT_O_${name}` as keyof typeof lib] as number);
  const interrupts: string[] = [];
  const outside = HALVES.map((): Level => 0);
  const edges = HALVES.map((half) => {
    const seen: string[] = [];
    device.pin(half).drive(0);
    device.pin(half).onChange((level, cycle) => seen.push(`${level}@${cycle}`));
    lib.IntRegister(lib.INT_GPT0A + half, () => {
      interrupts.push(`${half}@${device.cycles}`);
      writeReg(address(half >> 1, 'IMR'), 0);
    });
    lib.IntEnable(lib.INT_GPT0A + half);
    return seen;
  });
  return {
    start: device.cycles,
    interrupts,
    edges,
    write: (block, name, value) => writeReg(address(block, name), value),
    read: (block, name) => readReg(address(block, name)),
    delay: lib.CPUdelay,
    halt: (cycles) => device.haltFor({ cycles }),
    toggle: (half) => device.pin(half).drive((outside[half] = outside[half] ? 0 : 1)),
    route: (half, routed) =>
      lib.IOCPortConfigureSet(half, routed ? lib.IOC_PORT_MCU_PORT_EVENT0 + half : 0, lib.IOC_STD_INPUT),
    synchronize: (halves) => lib.TimerSynchronize(lib.GPT0_BASE, halves),
  };
}

function referenceFixture(divider: number, now: number): Fixture {
  const blocks = [new ReferenceBlock(), new ReferenceBlock()];
  const halves = blocks.flatMap(({ a, b }) => [a, b]);
  const pins = HALVES.map(() => ({ routed: false, outside: 0, level: 0 }));
  const pending = HALVES.map(() => false);
  const interrupts: string[] = [];
  const edges = HALVES.map((): string[] => []);
  let halted = false;
  const stalled = (half: ReferenceHalf) => halted && (half.ctl & 2) !== 0;

  const settle = () => {
    for (const [n, pin] of pins.entries()) {
      const block = blocks[n >> 1]!;
      const level = (pin.routed ? block.outputs[n & 1] : null) ?? pin.outside;
      if (level !== pin.level) edges[n]!.push(`${level}@${now}`);
      pin.level = level;
      halves[n]!.setInput(pin.routed ? level : 0, now + 2 * divider);
      if (block.ris & block.imr & (n & 1 ? 0xff00 : 0xff)) pending[n] = true;
    }
  };
  const cycle = () => {
    if (++now % divider === 0) {
      const timedOut = halves.map((half) => !stalled(half) && half.tick());
      for (const [n, half] of halves.entries()) {
        const successor = halves[n % 2 === 0 && half.wide ? n + 2 : n + 1];
        if (timedOut[n] && successor?.waiting) successor.start();
      }
    }
    for (const half of halves) half.acceptEdge(now);
    settle();
  };
  const takeInterrupts = () => {
    for (let n = pending.indexOf(true); n >= 0; n = pending.indexOf(true)) {
      interrupts.push(`${n}@${now}`);
      pending[n] = false;
      blocks[n >> 1]!.write('IMR', 0);
      cycle();
    }
  };
  const access = <T>(result: T) => {
    settle();
    cycle();
    takeInterrupts();
    return result;
  };
  return {
    interrupts,
    edges,
    write(block, name, value) {
      blocks[block]!.write(name, value);
      access(null);
    },
    read: (block, name) => access(blocks[block]!.read(name)),
    delay(loops) {
      takeInterrupts();
      for (let n = 0; n < 4 * loops; n++) access(null);
    },
    halt(cycles) {
      halted = true;
      for (let n = 0; n < cycles; n++) cycle();
      halted = false;
    },
    toggle(half) {
      pins[half]!.outside ^= 1;
      settle();
    },
    route(half, routed) {
      pins[half]!.routed = routed;
      access(null);
    },
    synchronize(chosen) {
      for (const [n, half] of halves.entries()) if (chosen & (1 << n)) half.synchronize();
      access(null);
    },
  };
}

type Step = readonly [string, ...(number | string | boolean)[]];

const upTo = (max: number) => fc.integer({ min: 0, max });
const mostly = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>) =>
  fc.oneof({ arbitrary: usual, weight: 7 }, { arbitrary: rare, weight: 1 });
const [block, half] = [upTo(1), upTo(3)];
// Small values make wraps common. The others cross the 16-bit and 32-bit boundaries.
const count = mostly(fc.oneof(upTo(4), upTo(12)), fc.constantFrom(0xfffa, 0xffff, 0x10002, 0xfffffffa, 0xffffffff));
const control = fc
  .tuple(upTo(0xffff), fc.constantFrom(0x101, 0x101, 0x101, 0))
  .map(([bits, enables]) => (bits & 0x4f4f) | enables);
const flags = upTo(0xfff).map((bits) => bits & 0xf17);
const width = fc.constantFrom(4, 4, 4, 0);

const write = (which: fc.Arbitrary<number>, names: string[], value: fc.Arbitrary<number>): fc.Arbitrary<Step> =>
  fc.tuple(fc.constant('write'), which, fc.constantFrom(...names), value);
const call = (name: string, ...args: fc.Arbitrary<number | string | boolean>[]): fc.Arbitrary<Step> =>
  fc.tuple(fc.constant(name), ...args);

/** Programs whose timers are mostly of these kinds (the low bits of TnMR), so that each feature meets its kin. */
function programs(kinds: number[], prescaler: fc.Arbitrary<number>, waitOdds: number) {
  const mode = fc
    .tuple(mostly(fc.constantFrom(...kinds), upTo(15)), fc.noBias(upTo(0xfff)), fc.noBias(upTo(waitOdds - 1)))
    .map(([kind, options, waits]) => ((kind | (options << 4)) & ~0x40) | (waits ? 0 : 0x40));
  const routed = kinds.includes(0x3) ? mostly(fc.constant(true), fc.boolean()) : fc.boolean();
  const delay = call(
    'delay',
    mostly(upTo(5), upTo(80)).map((loops) => loops + 1),
  );
  const setUp = (n: number) => {
    const which = fc.constant(n);
    return [
      write(which, ['CFG'], width),
      ...['TA', 'TB'].flatMap((t, index) => [
        write(which, [`${t}MR`], mode),
        write(which, [`${t}ILR`], count),
        write(which, [`${t}PR`], prescaler),
        write(which, [`${t}MATCHR`], count),
        write(which, [`${t}PMR`], prescaler),
        call('route', fc.constant(2 * n + index), routed),
      ]),
      write(which, ['ANDCCP'], upTo(3)),
      write(which, ['IMR'], flags),
      write(which, ['CTL'], control),
      delay,
    ];
  };
  const weighted: [number, fc.Arbitrary<Step>][] = [
    [6, delay],
    [4, call('read', block, fc.constantFrom(...READABLE))],
    [kinds.includes(0x3) ? 8 : 0, call('pulses', half, upTo(12))],
    [3, call('toggle', half)],
    [3, write(block, ['CTL'], control)],
    [3, write(block, ['ICLR'], flags)],
    [3, write(block, ['IMR'], flags)],
    [4, write(block, ['TAILR', 'TBILR', 'TAMATCHR', 'TBMATCHR', 'TAV', 'TBV'], count)],
    [1, write(block, ['TAPR', 'TBPR', 'TAPMR', 'TBPMR'], prescaler)],
    [1, write(block, ['TAMR', 'TBMR'], mode)],
    [1, fc.oneof(write(block, ['CFG'], width), write(block, ['ANDCCP'], upTo(3)))],
    [1, call('route', half, routed)],
    [1, call('halt', upTo(30))],
    [1, call('synchronize', upTo(15))],
  ];
  const step = fc.oneof(...weighted.map(([weight, arbitrary]) => ({ weight, arbitrary })));
  return fc
    .tuple(fc.tuple(...setUp(0), ...setUp(1)), fc.array(step, { maxLength: 50, size: 'max' }))
    .map((parts) => parts.flat(1));
}

function run(fixture: Fixture, steps: Step[]) {
  const reads: string[] = [];
  const read = (n: number, name: string) => reads.push(`GPT${n}.${name} = ${fixture.read(n, name)}`);
  const pulses = (n: number, edges: number) => {
    for (let edge = 0; edge < edges; edge++) {
      fixture.toggle(n);
      fixture.delay(2);
    }
  };
  const actions = { ...fixture, read, pulses } as unknown as Record<string, (...args: unknown[]) => void>;
  for (const [name, ...args] of steps) actions[name]!(...args);
  for (const n of [0, 1]) for (const name of READABLE) read(n, name);
  // An output that no pin has shown must be right too.
  for (const n of HALVES) fixture.route(n, true);
  return { reads, interrupts: fixture.interrupts, edges: fixture.edges };
}

const rarely = mostly(fc.constant(0), upTo(2));

test.each([
  ['timers', programs([0x1, 0x2, 0x2], rarely, 8)],
  ['prescaled timers', programs([0x1, 0x2, 0x2], upTo(2), 8)],
  ['daisy chains', programs([0x1, 0x2, 0x2, 0xa], rarely, 2)],
  ['PWMs', programs([0xa], rarely, 8)],
  ['edge counters and timers', programs([0x3, 0x3, 0x7], rarely, 8)],
  ['timers of all kinds', programs([0x1, 0x2, 0x3, 0x7, 0xa], rarely, 4)],
])('%s agree with a cycle-by-cycle counter on counts, flags, enables, interrupts and pin edges', (_, program) => {
  fc.assert(
    fc.property(fc.constantFrom(0, 0, 1, 2), program, (dividerLog2, steps) => {
      const model = modelFixture(dividerLog2);
      expect(run(model, steps)).toEqual(run(referenceFixture(2 ** dividerLog2, model.start), steps));
    }),
    { numRuns: Number(process.env.FC_RUNS ?? 200) },
  );
});

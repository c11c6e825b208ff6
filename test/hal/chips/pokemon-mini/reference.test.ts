// The model computes its counts when they are read. This compares it with one that takes every cycle in turn.
import fc from 'fast-check';
import { PIN_SPEAKER } from 'simplelink-ts/pokemon-mini';
import { mini, peek, poke } from './fixture';

const DIVIDERS = [
  [2, 8, 32, 64, 128, 256, 1024, 4096],
  [1, 2, 4, 8, 16, 32, 64, 128],
];
const CONTROLS = [0x30, 0x38, 0x48];
/** The underflow flags of PTM0 to PTM5. */
const UNDERFLOWS = [0x04, 0x08, 0x10, 0x20, 0, 0x02];

class NaiveConsole {
  readonly io = new Uint8Array(0x50);
  readonly edges: [level: number, cycle: number][] = [];
  cycle = 0;
  private osc1 = 0;
  private clockTicks = 0;
  private speaker = 0;
  private readonly divided = [0, 0, 0, 0, 0, 0];
  private readonly lastStep = [false, false, false, false, false, false];

  constructor() {
    this.io[0x02] = 0x0c;
    for (const control of CONTROLS) this.io.fill(0xff, control + 2, control + 4);
  }

  write(offset: number, value: number) {
    const { io } = this;
    const counted = [0, 1, 2, 3, 4, 5].map((n) => this.clocked(n) && this.runs(n));
    if (offset === 0x27 || offset === 0x28) io[offset]! &= ~value;
    else io[offset] = value;
    if (offset === 0x40 && value & 2) io[0x41] = this.clockTicks = 0;
    for (let n = 0; n < 6; n++) {
      this.lastStep[n] = counted[n]! && this.clocked(n) && !(io[this.control(n)]! & 4);
      this.divided[n]! %= this.divider(n);
      if (offset === this.control(n) && value & 2 && !this.joined(n)) {
        this.setCount(n, this.value(n, 2));
        this.divided[n] = 0;
      }
    }
    this.sound();
    this.tick();
  }

  tick() {
    const { io } = this;
    this.cycle++;
    this.osc1 += 32_768;
    const slow = this.osc1 >= 4_000_000;
    if (slow) this.osc1 -= 4_000_000;
    if (slow && io[0x40]! & 1 && ++this.clockTicks % 128 === 0) {
      const fallen = io[0x41]! & ~(io[0x41]! + 1);
      io[0x41]!++;
      io[0x28]! |= (fallen & 4 && 0x20) | (fallen & 16 && 0x10) | (fallen & 64 && 0x08) | (fallen & 128 && 0x04);
    }
    for (let n = 0; n < 6; n++) {
      if (!this.runs(n) || !(this.source(n) ? slow : io[0x02]! & 4) || !this.clocked(n)) continue;
      if (++this.divided[n]! === this.divider(n)) this.step(n);
    }
  }

  private step(n: number) {
    const top = this.wide(n) ? n + 1 : n;
    const count = this.value(n, 6);
    this.divided[n] = 0;
    this.lastStep[n] = false;
    this.setCount(n, count === 0 ? this.value(n, 2) : count - 1);
    if (count === 0) this.io[0x27]! |= UNDERFLOWS[top]!;
    if (top === 5 && this.value(n, 6) === this.value(n, 4)) this.io[0x27]! |= 0x01;
    this.sound();
  }

  private sound() {
    const n = this.wide(4) ? 4 : 5;
    const level = Number(this.runs(n) && this.value(n, 6) <= this.value(n, 4));
    if (level !== this.speaker) this.edges.push([level, this.cycle]);
    this.speaker = level;
  }

  private control = (n: number) => CONTROLS[n >> 1]! + (n & 1);
  private wide = (n: number) => (this.io[CONTROLS[n >> 1]!]! & 0x80) !== 0;
  private joined = (n: number) => n % 2 === 1 && this.wide(n);
  private runs = (n: number) => (this.io[this.control(n)]! & 4) !== 0 || this.lastStep[n]!;
  private source = (n: number) => (this.io[0x19 + (n & 6)]! >> (n & 1)) & 1;
  private scale = (n: number) => this.io[0x18 + (n & 6)]! >> (4 * (n & 1));
  private divider = (n: number) => (this.joined(n) ? 1 : DIVIDERS[this.source(n)]![this.scale(n) & 7]!);

  private clocked(n: number) {
    const gate = this.io[0x19]! & (this.source(n) ? 0x10 : 0x20);
    return !this.joined(n) && gate !== 0 && (this.scale(n) & 8) !== 0 && !(this.io[this.control(n)]! & 1);
  }

  private value(n: number, offset: number) {
    const at = this.control(n) + offset;
    return this.io[at]! | (this.wide(n) ? this.io[at + 1]! << 8 : 0);
  }

  private setCount(n: number, count: number) {
    this.io[this.control(n) + 6] = count;
    if (this.wide(n)) this.io[this.control(n) + 7] = count >> 8;
  }
}

const write = (offsets: number[], values: fc.Arbitrary<number>) =>
  fc.record({ offset: fc.constantFrom(...offsets), value: values });
const mostly = (usual: number[], mask: number) =>
  fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...usual) },
    fc.nat(255).map((bits) => bits & mask),
  );
const inPairs = (...offsets: number[]) => [...CONTROLS, 0x48].flatMap((base) => offsets.map((offset) => base + offset));

const action = fc.oneof(
  { weight: 4, arbitrary: write(inPairs(0, 1), mostly([0x06, 0x86, 0x04, 0x84, 0x00, 0x80, 0x02], 0x8f)) },
  { weight: 3, arbitrary: write(inPairs(2, 3, 4, 5), mostly([0, 0, 1, 2, 5, 20], 0xff)) },
  write([0x18, 0x1a, 0x1c], mostly([0x88, 0x99, 0xa8], 0xff)),
  write([0x19, 0x1b, 0x1d], mostly([0x30, 0x31, 0x32, 0x33], 0x33)),
  { weight: 2, arbitrary: write([0x27, 0x28], mostly([0xff], 0xff)) },
  write([0x40], fc.constantFrom(0, 1, 1, 3)),
  write([0x02], fc.constantFrom(0, 0x0c, 0x0c)),
  { weight: 4, arbitrary: fc.oneof(fc.nat(12), fc.nat(700), fc.nat(2000)) },
  { weight: 2, arbitrary: fc.constant('look' as const) },
);

const VISIBLE = [0x27, 0x28, 0x41, ...CONTROLS.flatMap((control) => [control + 6, control + 7])];

function compare(actions: (number | 'look' | { offset: number; value: number })[], listens: boolean) {
  const device = mini();
  const naive = new NaiveConsole();
  const edges: [number, number][] = [];
  if (listens) device.pin(PIN_SPEAKER).onChange((level, cycle) => edges.push([level, cycle]));
  const clocks = [0x18, 0x1a, 0x1c].map((offset) => ({ offset, value: 0x88 }));
  for (const next of [{ offset: 0x19, value: 0x30 }, ...clocks, ...actions, 'look' as const]) {
    if (typeof next === 'object') {
      poke(0x2000 + next.offset, next.value);
      naive.write(next.offset, next.value);
    } else if (next === 'look') {
      for (const offset of VISIBLE) {
        const [actual, expected] = [peek(0x2000 + offset), naive.io[offset]];
        if (actual !== expected) expect({ offset, value: actual }).toEqual({ offset, value: expected });
        naive.tick();
      }
    } else {
      device.runFor({ cycles: next });
      for (let cycle = 0; cycle < next; cycle++) naive.tick();
    }
  }
  expect(device.cycles).toBe(naive.cycle);
  if (listens) expect(edges).toEqual(naive.edges);
}

test('counts, flags and the speaker follow a cycle-by-cycle model through any writes', () => {
  const actions = fc.array(action, { minLength: 30, maxLength: 80 });
  fc.assert(fc.property(actions, fc.boolean(), compare), { numRuns: 60 });
});

test('so does the clock timer, through pauses and resets', () => {
  const step = fc.oneof(write([0x40], fc.constantFrom(0, 1, 1, 3)), write([0x28], fc.nat(255)), fc.nat(150_000));
  const actions = fc.array(step, { minLength: 12, maxLength: 20 });
  const start = { offset: 0x40, value: 1 };
  fc.assert(
    fc.property(actions, (steps) => compare([start, ...steps.flatMap((next) => [next, 'look' as const])], false)),
    { numRuns: 8 },
  );
});

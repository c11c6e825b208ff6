import fc from 'fast-check';
import * as hw from 'simplelink-ts/cc27xx';
import { Counter } from '../../../../../hal/chips/cc27xx/lgpt/counter';

const MAX = 31;
const settings = fc.record({
  mode: fc.constantFrom(hw.LGPT_CTL_MODE_UP_ONCE, hw.LGPT_CTL_MODE_UP_PER, hw.LGPT_CTL_MODE_UPDWN_PER),
  late: fc.boolean(),
  direction: fc.constantFrom(hw.LGPT_CTL_CMPDIR_BOTH, hw.LGPT_CTL_CMPDIR_UP, hw.LGPT_CTL_CMPDIR_DOWN),
  division: fc.integer({ min: 1, max: 4 }),
  target: fc.nat(12),
  channels: fc.array(fc.record({ action: fc.nat(15), value: fc.nat(13) }), { minLength: 3, maxLength: 3 }),
});
type Settings = typeof settings extends fc.Arbitrary<infer T> ? T : never;

/** Takes one clock at a time, and skips nothing. Channel n has output n. */
class Naive {
  count = 0;
  flags = 0;
  /** The targets that found their flag set. */
  overruns = 0;
  running = true;
  values: number[];
  queue = new Map<number, number>();
  private readonly levels = [0, 0, 0];
  private readonly pulseLeft = [0, 0, 0];
  private readonly actions: number[];
  private step = 1;
  private clocks = 0;

  constructor(private readonly s: Settings) {
    this.values = [...s.channels.map(({ value }) => value), s.target];
    this.actions = s.channels.map(({ action }) => action);
  }

  get outputs() {
    return this.levels.reduce((bits, level, n) => bits | (level << n), 0);
  }

  clock() {
    if (!this.running) return;
    const { s, count } = this;
    const target = this.values[3]!;
    const first = this.clocks % s.division === 0;
    const last = ++this.clocks % s.division === 0;
    if ((s.late ? last : first) && count === target && this.flags & hw.LGPT_RIS_TGT) this.overruns++;
    if (s.late ? last : first)
      this.flags |= (count === 0 ? hw.LGPT_RIS_ZERO : 0) | (count === target ? hw.LGPT_RIS_TGT : 0);
    if (!last) return;

    const upDown = s.mode === hw.LGPT_CTL_MODE_UPDWN_PER;
    const peak = upDown && this.step > 0 && count === target && count > 0;
    for (const n of [0, 1, 2]) this.act(n, peak);
    if (s.mode === hw.LGPT_CTL_MODE_UP_ONCE && count === target) {
      this.running = false;
      return;
    }
    if (peak || (this.step < 0 && count === 0)) {
      this.step = -this.step;
      this.flags |= hw.LGPT_RIS_DIRCHNG;
    }
    this.count = this.step > 0 && count === target ? 0 : (count + this.step) % (MAX + 1);
    if (this.count !== count) this.flags |= hw.LGPT_RIS_CNTRCHNG;
    if (this.count !== 0) return;
    for (const [slot, value] of this.queue) this.values[slot] = value;
    this.queue.clear();
  }

  private act(n: number, peak: boolean) {
    const kind = ['off', 'capture', 'clear0', 'set0', 'clear', 'set', 'toggle', 'pulse'][this.actions[n]! % 8]!;
    if (this.pulseLeft[n]! > 0 && --this.pulseLeft[n]! === 0) this.levels[n] = 0;
    if (kind === 'off' || kind === 'capture') return;
    if (this.count === 0 && kind.endsWith('0')) this.levels[n] = kind === 'set0' ? 1 : 0;
    if (this.count !== this.values[n]) return;
    if (kind === 'toggle' || (kind.endsWith('0') && !peak)) this.levels[n]! ^= 1;
    if (kind === 'clear') this.levels[n] = 0;
    if (kind === 'set' || kind === 'pulse') this.levels[n] = 1;
    if (kind === 'pulse') this.pulseLeft[n] = 2;
    const muted = this.s.direction === (this.step > 0 ? hw.LGPT_CTL_CMPDIR_DOWN : hw.LGPT_CTL_CMPDIR_UP);
    if (!muted) this.flags |= hw.LGPT_RIS_C0CC << n;
    if (this.actions[n]! < 8) this.actions[n] = 0;
  }
}

function start(s: Settings) {
  const counter = new Counter(MAX);
  counter.division = s.division;
  counter.values[3] = s.target;
  for (const [n, { action, value }] of s.channels.entries()) {
    counter.configs[n] = action | (hw.LGPT_C0CFG_OUT0 << n);
    counter.values[n] = value;
  }
  counter.setControl(s.mode | s.direction | (s.late ? hw.LGPT_CTL_INTP_LATE : 0));
  return counter;
}

const stateOf = ({ count, flags, overruns, outputs, running, values }: Counter | Naive) =>
  [count, flags, overruns, outputs, running, ...values].join();

test('jumping and forecasting agree with a counter that takes every clock', () => {
  const step = fc.record({
    slot: fc.nat(3),
    value: fc.nat(13),
    write: fc.constantFrom('none', 'direct', 'pipeline'),
    clocks: fc.oneof(fc.nat(20), fc.nat(3000)),
    flags: fc.constantFrom(0, 0x1, 0x2, 0x8, 0x10, 0x100, 0x600),
    outputs: fc.nat(7),
  });
  fc.assert(
    fc.property(settings, fc.array(step, { minLength: 1, maxLength: 8 }), (s, steps) => {
      const [counter, naive] = [start(s), new Naive(s)];
      for (const { slot, value, write, clocks, flags, outputs } of steps) {
        if (write === 'direct') counter.values[slot] = naive.values[slot] = value;
        if (write === 'pipeline') {
          counter.pipeline[slot] = value;
          counter.queued |= 1 << slot;
          naive.queue.set(slot, value);
        }
        counter.flags = naive.flags = 0;
        const forecast = counter.clocksToChange(flags, outputs);
        const before = naive.outputs;
        let seen = Infinity;
        for (let n = 1; n <= clocks; n++) {
          naive.clock();
          if (naive.flags & flags || (naive.outputs ^ before) & outputs) seen = Math.min(seen, n);
        }
        counter.advance(clocks);
        expect([stateOf(counter), forecast > clocks ? Infinity : forecast]).toEqual([stateOf(naive), seen]);
      }
    }),
    { numRuns: 500 },
  );
});

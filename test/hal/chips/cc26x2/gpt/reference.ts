// A timer written the slow, obvious way from TI's register descriptions: a separate count and prescaler, one tick a
// call. It imports nothing, so that it shares no mistake with the model.

const bit = (word: number, n: number) => ((word >>> n) & 1) === 1;
const [TIMEOUT, CAPTURE_MATCH, CAPTURE_EVENT] = [1, 2, 4];

export class ReferenceHalf {
  // The registers, as firmware wrote them.
  mr = 0;
  ctl = 0;
  ilr;
  matchr;
  pr = 0;
  pmr = 0;
  wide = true;
  // The values in force.
  load = { count: 0, prescaler: 0 };
  match = { count: 0, prescaler: 0 };
  loadDeferred = false;

  count = 0;
  prescaler = 0;
  frozen = { count: 0, prescaler: 0 };
  enabled = false;
  waiting = false;
  high = false;
  flags = 0;
  input = 0;
  edge: { due: number; count: number; prescaler: number } | null = null;

  constructor(
    resetValue: number,
    private readonly matchFlag: number,
  ) {
    this.ilr = this.matchr = resetValue;
    this.restart();
  }

  get mode() {
    const [field, edgeTime, pwm] = [this.mr & 3, bit(this.mr, 2), bit(this.mr, 3)];
    if (field === 1) return 'one-shot';
    if (field === 2 && !pwm) return 'periodic';
    if (this.wide) return 'invalid';
    if (field === 2 && !edgeTime) return 'pwm';
    if (field === 3) return edgeTime ? 'edge time' : 'edge count';
    return 'invalid';
  }

  get isTimer() {
    return this.mode === 'one-shot' || this.mode === 'periodic';
  }

  get up() {
    return bit(this.mr, 4) && this.mode !== 'pwm';
  }

  get divides() {
    return this.isTimer && !this.up && !this.wide;
  }

  get output() {
    if (this.mode === 'pwm') return Number(this.high !== bit(this.ctl, 6));
    return this.isTimer && this.mr >>> 13 !== 0 ? Number(this.high) : null;
  }

  get tnv() {
    return this.count + this.prescaler * 0x10000;
  }

  get shown() {
    const isFrozen = this.mode === 'edge time' || (this.mode === 'periodic' && bit(this.mr, 7));
    return isFrozen ? this.frozen : { count: this.count, prescaler: this.prescaler };
  }

  get tnr() {
    return this.shown.count + (this.divides ? 0 : this.shown.prescaler * 0x10000);
  }

  fit(count: number, prescaler: number) {
    return this.wide ? { count, prescaler: 0 } : { count: count & 0xffff, prescaler };
  }

  at({ count, prescaler }: { count: number; prescaler: number }) {
    return this.count === count && this.prescaler === prescaler;
  }

  takeLoad() {
    this.load = this.fit(this.ilr, this.pr);
    this.loadDeferred = false;
  }

  takeMatch() {
    this.match = this.fit(this.matchr, this.pmr);
  }

  restart() {
    this.takeLoad();
    this.takeMatch();
    this.count = this.up ? 0 : this.load.count;
    this.prescaler = this.up ? 0 : this.load.prescaler;
  }

  freeze() {
    this.frozen = { count: this.count, prescaler: this.prescaler };
  }

  writeMode(mr: number, wide: boolean) {
    const shape = () => [this.mode, this.up, this.wide].join();
    const [before, wasWaiting, oldAction] = [shape(), this.waiting, this.mr >>> 13];
    this.mr = mr;
    this.wide = wide;
    const changed = shape() !== before;
    if (changed) {
      this.high = false;
      this.restart();
      this.freeze();
    }
    this.waiting &&= this.mustWait;
    if (this.enabled && !this.waiting && (changed || wasWaiting)) this.start();
    else if (this.enabled && !this.waiting && mr >>> 13 !== oldAction) this.actAtOnce();
  }

  get mustWait() {
    return bit(this.mr, 6) && (this.isTimer || this.mode === 'pwm');
  }

  writeLoad(which: 'count' | 'prescaler') {
    if (this.enabled && bit(this.mr, 8)) {
      this.loadDeferred = true;
      return;
    }
    if (this.enabled && bit(this.mr, 10) && !this.wide) {
      // The prescaler waits for the timeout, and the count's part does not.
      this.loadDeferred = which === 'prescaler' || this.pr !== this.load.prescaler;
      if (which === 'prescaler') return;
      this.load = this.fit(this.ilr, this.load.prescaler);
    } else this.takeLoad();
    if (this.up) return;
    if (which === 'count') this.count = this.load.count;
    this.prescaler = this.load.prescaler;
    if (this.enabled && !this.waiting) this.pwmAtLoad();
  }

  writeMatch() {
    if (!(this.enabled && bit(this.mr, 10))) this.takeMatch();
  }

  writeCount(value: number) {
    this.count = this.wide ? value : value & 0xffff;
    if (this.enabled && !this.waiting) this.pwmAtLoad();
  }

  writeControl(ctl: number) {
    this.ctl = ctl;
    const starting = bit(ctl, 0) && !this.enabled;
    if (starting && this.loadDeferred) this.writeLoad('count');
    this.enabled = bit(ctl, 0);
    if (!this.enabled) this.waiting = false;
    if (!starting) return;
    this.takeMatch();
    this.waiting = this.mustWait;
    if (!this.waiting) this.start();
  }

  start() {
    this.waiting = false;
    this.actAtOnce();
    this.pwmAtLoad();
  }

  actAtOnce() {
    const action = this.isTimer ? this.mr >>> 13 : 0;
    if (action === 4 || action === 6) this.high = true;
    if (action === 5 || action === 7) this.high = false;
  }

  synchronize() {
    if (!this.enabled || this.waiting || this.mode === 'one-shot') return;
    this.restart();
    this.pwmAtLoad();
  }

  wants(rising: boolean) {
    const event = (this.ctl >>> 2) & 3;
    return event === 3 || event === (rising ? 0 : 1);
  }

  setPwm(high: boolean) {
    if (high !== this.high && bit(this.mr, 9) && this.wants(high)) this.flags |= CAPTURE_EVENT;
    this.high = high;
  }

  pwmAtLoad() {
    if (this.mode === 'pwm' && this.at(this.load)) this.setPwm(!this.at(this.match));
  }

  /** Moves by one, and returns whether that was from the end of the period back to its start. */
  step() {
    if (this.up ? this.at(this.load) : this.count === 0 && this.prescaler === 0) {
      this.restart();
      return true;
    }
    if (this.wide) this.count = (this.count + (this.up ? 1 : -1)) >>> 0;
    else if (this.divides) {
      if (this.prescaler > 0) this.prescaler--;
      else [this.count, this.prescaler] = [this.count - 1, this.load.prescaler];
    } else if (this.up) {
      this.count = (this.count + 1) & 0xffff;
      if (this.count === 0) this.prescaler = (this.prescaler + 1) & 0xff;
    } else {
      this.count = (this.count - 1) & 0xffff;
      if (this.count === 0xffff) this.prescaler--;
    }
    return false;
  }

  /** One timer clock. Returns whether it triggers the next timer in the daisy chain. */
  tick() {
    if (!this.enabled || this.waiting || this.mode === 'invalid' || this.mode === 'edge count') return false;
    const wrapped = this.step();
    if (this.mode === 'edge time') {
      if (this.at(this.match)) this.flags |= CAPTURE_MATCH;
      return false;
    }
    if (this.mode === 'pwm') {
      if (this.at(this.match)) this.setPwm(false);
      else this.pwmAtLoad();
      return wrapped;
    }
    if (wrapped) {
      if (!bit(this.mr, 12)) this.flags |= TIMEOUT;
      const action = this.mr >>> 13;
      if (action === 1 || action === 4 || action === 5) this.high = !this.high;
      if (action === 2 || action === 6) this.high = false;
      if (action === 3 || action === 7) this.high = true;
      this.freeze();
      if (this.mode === 'one-shot') this.enabled = false;
    }
    if (this.enabled && bit(this.mr, 5) && this.at(this.match)) this.flags |= this.matchFlag;
    return wrapped;
  }

  /** A new level on the input counts at cycle `due`, unless it has changed back by then. */
  setInput(level: number, due: number) {
    if (level === this.input) return;
    this.input = level;
    const listening = this.enabled && this.mode.startsWith('edge');
    this.edge = listening && this.edge === null ? { due, count: this.count, prescaler: this.prescaler } : null;
  }

  acceptEdge(now: number) {
    const { edge } = this;
    if (edge?.due !== now) return;
    this.edge = null;
    if (!this.enabled || !this.wants(this.input === 1)) return;
    if (this.mode === 'edge time') {
      this.frozen = edge;
      this.flags |= CAPTURE_EVENT;
    } else if (this.mode === 'edge count') {
      this.step();
      if (!this.at(this.match)) return;
      this.flags |= CAPTURE_MATCH;
      this.restart();
      if (!this.up) this.enabled = false;
    }
  }
}

export class ReferenceBlock {
  readonly a = new ReferenceHalf(0xffffffff, 0x10);
  readonly b = new ReferenceHalf(0xffff, 0x8);
  wide = true;
  tbmr = 0;
  imr = 0;
  combined = false;

  get ris() {
    return this.a.flags | (this.b.flags << 8);
  }

  get outputs() {
    const [a, b] = [this.a.output, this.b.output];
    return [this.combined && a !== null ? a & (b ?? 0) : a, b];
  }

  read(name: string) {
    const { a, b, wide } = this;
    const values: Record<string, number> = {
      CTL: (a.ctl & ~1) | Number(a.enabled) | (((b.ctl & ~1) | Number(b.enabled)) << 8),
      RIS: this.ris,
      MIS: this.ris & this.imr,
      TAR: a.tnr,
      TAV: a.tnv,
      TBR: wide ? a.tnr >>> 16 : b.tnr,
      TBV: wide ? a.tnv >>> 16 : b.tnv,
      TAPS: a.shown.prescaler,
      TAPV: a.prescaler,
      TBPS: wide ? 0 : b.shown.prescaler,
      TBPV: wide ? 0 : b.prescaler,
    };
    return values[name];
  }

  write(name: string, value: number) {
    const { a, b } = this;
    const half = name.startsWith('TB') ? b : a;
    switch (name.replace(/^T[AB]/, 'Tn')) {
      case 'CFG':
      case 'TnMR':
        if (name === 'CFG') this.wide = value === 0;
        if (name === 'TBMR') this.tbmr = value;
        a.writeMode(name === 'TAMR' ? value : a.mr, this.wide);
        b.writeMode(this.wide ? 0 : this.tbmr, this.wide);
        break;
      case 'CTL':
        a.writeControl(value & 0xff);
        b.writeControl(value >>> 8);
        break;
      case 'IMR':
        this.imr = value;
        break;
      case 'ICLR':
        a.flags &= ~value;
        b.flags &= ~(value >>> 8);
        break;
      case 'ANDCCP':
        this.combined = bit(value, 0);
        break;
      case 'TnILR':
        half.ilr = value;
        half.writeLoad('count');
        if (this.wide && half === a) b.ilr = value >>> 16;
        break;
      case 'TnPR':
        half.pr = value;
        half.writeLoad('prescaler');
        break;
      case 'TnMATCHR':
        half.matchr = value;
        half.writeMatch();
        if (this.wide && half === a) b.matchr = value >>> 16;
        break;
      case 'TnPMR':
        half.pmr = value;
        half.writeMatch();
        break;
      case 'TnV':
        half.writeCount(value);
        break;
      default:
        throw new Error(`The reference has no register ${name}.`);
    }
  }
}

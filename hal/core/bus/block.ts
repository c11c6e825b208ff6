import { checkCallback, checkFunction, checkLength, checkMembers, checkStruct, checkU32 } from '../arguments';
import type { Alarm } from '../time/clock';
import type { DiagnosticCode } from '../diagnostics/log';
import { FrozenCheck } from '../diagnostics/frozen';
import type { InterruptLine } from '../cpu/interrupts';
import type { Machine } from '../machine';
import type { InterruptOutput, Peripheral, PeripheralDeclaration } from './peripheral';
import type { Pin } from '../io/pins';
import {
  planOf,
  type BlockLayout,
  type BlockPlan,
  type RegisterCell,
  type RegisterHooks,
  type RegisterRules,
} from './registers';

const HOOKS = ['read', 'write'] as const;

/** One register of one block. */
export class Register implements RegisterCell {
  value: number;
  /** What the last read returned. The bus uses it to detect a polling loop that sees no change. */
  lastRead = 0;
  /** The chip's own models may ask which bytes are read, as a mask. */
  read: ((lanes: number) => number) | null = null;
  write: NonNullable<RegisterHooks['write']> | null = null;
  /** Its address as a signed word, which V8 need not box. */
  readonly key: number;

  constructor(
    readonly block: Block,
    readonly rules: RegisterRules,
  ) {
    this.value = rules.reset;
    this.key = (block.base + rules.offset) | 0;
  }

  get name(): string {
    return `${this.block.name}.${this.rules.name}`;
  }

  get address(): number {
    return this.key >>> 0;
  }
}

/** A peripheral on the bus: its registers, its clock gate, and the alarms and interrupt wires that it owns. */
export class Block<R extends string = string> implements Peripheral<R> {
  readonly name: string;
  readonly base: number;
  readonly layout: BlockLayout;
  readonly plan: BlockPlan;
  readonly registers: Readonly<Record<R, Register>>;
  /** The same registers, in the order of their declaration. */
  readonly all: readonly Register[];
  clocked = true;
  /** Whether firmware has ever accessed it. Until then, it is as a reset would leave it. */
  accessed = false;
  /** What its engine is working on, for instruments; null while it is idle. */
  activity: string | null = null;
  /** What it needs its clock for; null if nothing. A model with work that is no `activity` replaces it. */
  work: () => string | null = () => this.activity;
  /** Whether firmware counts on that work. A model that also works unasked replaces it. */
  isAwaited: () => boolean = () => true;
  readonly frozen = new FrozenCheck(this);
  /** Whether a user's model may take its addresses. It is for blocks that a release left to users. */
  replaceable = false;
  /** Says why the block has no clock, and the fix. The clock controller sets it. */
  whyUnclocked: () => string = () => 'its clock is off';
  /** Whether its power domain is off. The power controller sets it. */
  unpowered: () => boolean = () => false;
  /** Set by a model that can report why bits are clear which a read needed. See `Bus.requireBits`. */
  onMissingBits: ((register: Register, bits: number) => void) | null = null;
  /** Told of each interrupt that the model takes. */
  onWire: ((line: InterruptLine) => void) | null = null;
  private readonly deferredHooks: (() => void)[] = [];
  private readonly alarms: Alarm[] = [];
  private readonly wires: InterruptOutput[] = [];
  private readonly resetListeners: (() => void)[] = [];
  private readonly clockListeners: ((clocked: boolean) => void)[] = [];

  constructor(
    readonly machine: Machine,
    declaration: PeripheralDeclaration<R>,
  ) {
    this.name = declaration.name;
    this.base = declaration.base >>> 0;
    this.layout = declaration.registers;
    const { rules, blank } = (this.plan = planOf(declaration.registers));
    const registers: Record<string, Register | null> = { ...blank };
    this.all = rules.map((rule) => (registers[rule.name] = new Register(this, rule)));
    this.registers = registers as Record<R, Register>;
  }

  get now(): number {
    return this.machine.clock.now;
  }

  hook(hooks: Partial<Record<R, RegisterHooks>>): void {
    const fn = `${this.name}.hook`;
    const entries = Object.entries<RegisterHooks | undefined>(checkStruct(fn, 'hooks', hooks));
    for (const [name, hook = {}] of entries) {
      if (!Object.hasOwn(this.registers, name)) checkMembers(fn, hooks, Object.keys(this.registers));
      checkMembers(fn, checkStruct(fn, name, hook), HOOKS);
      for (const kind of HOOKS) checkCallback(fn, kind, hook[kind]);
    }
    for (const [name, { read, write } = {}] of entries) {
      const register = this.registers[name as R];
      register.read = read ?? register.read;
      register.write = write ?? register.write;
    }
  }

  /** Installs the hooks at the first register access. Most blocks are never used, and hooks are most of their memory. */
  hookLater(install: () => void): void {
    this.deferredHooks.push(install);
  }

  installHooks(): void {
    if (this.deferredHooks.length > 0) for (const install of this.deferredHooks.splice(0)) install();
  }

  alarm(fire: () => void): Alarm {
    const alarm = this.machine.clock.alarm(this.machine.dmaMap.watching(this, checkFunction('alarm', 'fire', fire)));
    this.alarms.push(alarm);
    return alarm;
  }

  interrupt(number: number): InterruptLine {
    const line = this.machine.interrupts.line(`${this.name}.interrupt`, number);
    this.wires.push(line);
    this.onWire?.(line);
    return line;
  }

  pin(dio: number): Pin {
    return this.machine.pins.watch(dio);
  }

  memory(address: number, length: number): Uint8Array | null {
    const start = checkU32('memory', 'address', address);
    return this.machine.dmaMap.view(start, checkLength('memory', 'length', length), this);
  }

  /** Says why {@link memory} gives null, and the fix. */
  whyNoMemory(address: number, length: number): string {
    return this.machine.dmaMap.whyUnreachable(address, length, this.machine.chip.addressMap());
  }

  onReset(listener: () => void): void {
    this.resetListeners.push(checkFunction('onReset', 'listener', listener));
  }

  /** Runs `listener` when the block's clock stops or starts. A model freezes and resumes its work here. */
  onClock(listener: (clocked: boolean) => void): void {
    this.clockListeners.push(listener);
  }

  diagnose(code: DiagnosticCode, message: string): void {
    this.machine.note(code, `${this.name}: ${message}`);
  }

  setClocked(clocked: boolean): void {
    if (clocked === this.clocked) return;
    this.clocked = clocked;
    this.frozen.clockChanged();
    for (const listener of this.clockListeners) listener(clocked);
    for (const listener of this.machine.signals.clock.all) listener(this);
  }

  setActivity(activity: string | null): void {
    if (activity === this.activity) return;
    this.activity = activity;
    if (activity !== null) this.frozen.workBegan();
    const listeners = this.machine.signals.activity;
    if (listeners.any) for (const listener of listeners.all) listener(this);
  }

  reset(): void {
    this.frozen.reset();
    for (const register of this.all) register.value = register.rules.reset;
    for (const alarm of this.alarms) alarm.cancel();
    for (const wire of this.wires) wire.set(false);
    this.setActivity(null);
    for (const listener of this.resetListeners) listener();
  }
}

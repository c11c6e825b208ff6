// Counts the cycles that each state, domain and block takes. Currents come into it only with a report.
import type { Block } from '../../core/bus/block';
import { hex } from '../../core/errors';
import type { Machine } from '../../core/machine';
import type { PowerState } from '../../core/signals';
import type { EnergyLine } from './types';

export const SLEEPS = ['idle', 'standby'] as const;
export type Sleep = (typeof SLEEPS)[number];

/** The work that draws a current of its own. Any other is just "busy". */
const WORK_APART = new Map([['FLASH', ['erase', 'program']]]);

/** A stopwatch for one line. */
export class Account {
  count = 0;
  /** Those of the spells that have ended. */
  cycles = 0;
  /** When the current interval began; null between intervals. */
  since: number | null = null;

  constructor(
    readonly kind: EnergyLine['kind'],
    readonly name: string,
  ) {}

  set(running: boolean, now: number): void {
    if (running === (this.since !== null)) return;
    if (running) this.count++;
    this.cycles = this.cyclesAt(now);
    this.since = running ? now : null;
  }

  cyclesAt(now: number): number {
    return this.cycles + (now - (this.since ?? now));
  }
}

interface BlockAccounts {
  readonly clocked: Account | null;
  /** Each with the activity that it times, or null for any. */
  readonly busy: readonly { readonly work: string | null; readonly account: Account }[];
}

export class Totals {
  readonly start: number;
  /** By name, in the order in which they were opened. */
  readonly accounts = new Map<string, Account>();
  private readonly wakeUps: Readonly<Record<Sleep, Account>>;
  private end: number | null = null;
  private readonly states: Readonly<Record<PowerState, Account>>;
  private readonly domains = new Map<string, Account>();
  private readonly blocks = new Map<Block, BlockAccounts>();
  private state: PowerState;
  private domainsOn: readonly string[] = [];
  private readonly subscriptions: (() => void)[];

  /** @param covered - The blocks whose clock is not timed. */
  constructor(
    private readonly machine: Machine,
    private readonly wakeUpCycles: Readonly<Record<Sleep, number>>,
    private readonly covered: readonly string[],
  ) {
    const { signals, clock, bus } = machine;
    const state = (name: PowerState): Account => this.open('state', name);
    this.start = clock.now;
    this.states = { active: state('active'), idle: state('idle'), standby: state('standby') };
    this.wakeUps = { idle: this.open('wake-up', 'idle wake-up'), standby: this.open('wake-up', 'standby wake-up') };
    this.state = machine.powerState;
    this.states[this.state].set(true, clock.now);
    this.notePower();
    const noteBlock = (block: Block): void => this.noteBlock(block);
    for (const block of bus.blocks) noteBlock(block);
    this.subscriptions = [
      signals.power.add(() => this.notePower()),
      signals.clock.add(noteBlock),
      signals.activity.add(noteBlock),
    ];
  }

  /** The cycle up to which it has counted. */
  get now(): number {
    return this.end ?? this.machine.clock.now;
  }

  stop(): void {
    this.end = this.now;
    for (const unsubscribe of this.subscriptions) unsubscribe();
  }

  private open(kind: Account['kind'], name: string): Account {
    const account = new Account(kind, name);
    this.accounts.set(name, account);
    return account;
  }

  private notePower(): void {
    const { powerState, domains, clock } = this.machine;
    const { state, states } = this;
    if (powerState !== state) {
      if (powerState === 'active' && state !== 'active') {
        // A sleep lasts until the CPU runs, so the share for waking comes out of it, and cannot be more than all of it.
        const wakeUp = this.wakeUps[state];
        wakeUp.count++;
        wakeUp.cycles += Math.min(this.wakeUpCycles[state], clock.now - (states[state].since ?? clock.now));
      }
      states[state].set(false, clock.now);
      states[powerState].set(true, clock.now);
      this.state = powerState;
    }
    if (domains === this.domainsOn) return;
    this.domainsOn = domains;
    for (const name of domains) {
      if (!this.domains.has(name)) this.domains.set(name, this.open('domain', `${name} domain`));
    }
    for (const [name, account] of this.domains) account.set(domains.includes(name), clock.now);
  }

  private noteBlock(block: Block): void {
    const { clocked, busy } = this.blocks.get(block) ?? this.openBlock(block);
    const { now } = this.machine.clock;
    clocked?.set(block.clocked, now);
    // Work is paused without a clock.
    const activity = block.clocked ? block.activity : null;
    for (const { work, account } of busy) account.set(work === null ? activity !== null : activity === work, now);
  }

  private openBlock(block: Block): BlockAccounts {
    // A user's block may have any name, and must not be given the figures of a chip's block with the same name.
    const taken =
      this.accounts.has(block.name) ||
      / (?:domain|busy)$/.test(block.name) ||
      [...this.blocks.keys()].some(({ name }) => name === block.name);
    const name = taken ? `${block.name} at ${hex(block.base)}` : block.name;
    const accounts = {
      clocked: this.covered.includes(name) ? null : this.open('clocked', name),
      busy: (WORK_APART.get(name) ?? [null]).map((work) => ({
        work,
        account: this.open('busy', `${name} ${work ?? 'busy'}`),
      })),
    };
    this.blocks.set(block, accounts);
    return accounts;
  }
}

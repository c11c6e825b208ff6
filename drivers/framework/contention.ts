// Says who holds a lock, when a call is rejected or waits for it.
import { machine, untimed } from '../../hal/core/current';
import type { Diagnostic } from '../../hal/core/diagnostics/log';
import { port } from './port';
import { describeTime } from '../../hal/core/diagnostics/time';

/** A call that holds a lock. */
export interface Holder {
  readonly fn: string;
  /** From {@link describeHandle}; undefined for a call that takes none. */
  readonly handle?: string | undefined;
  /** The cycle at which it took the lock. */
  readonly since: number;
  /** If callbacks have started one operation after another, the cycle at which the first took the lock. */
  readonly chainedSince?: number | undefined;
}

/** A handle as its user knows it. `fn` is the open or construct call. */
export function describeHandle(fn: string, config: object): string {
  const table = fn.endsWith('_open') ? untimed(() => port.table(fn.replace('_open', '_config'))) : null;
  const index = Array.isArray(table) ? table.indexOf(config) : -1;
  return index < 0 ? `a handle from ${fn}` : `the handle from ${fn}(${index})`;
}

interface Rejection {
  readonly fn: string;
  readonly caller: object;
  readonly holder: string | undefined;
  readonly diagnostic: Diagnostic;
}

/** The calls that have met one lock in use, on the current device. */
export class Contention {
  private readonly device = machine();
  private rejections: Rejection[] = [];
  private explainsStalls = false;

  /** @param resource - What the lock protects, such as "the PKA". */
  constructor(
    private readonly resource: string,
    private readonly holder: () => Holder | null,
  ) {}

  /** A clause that names the holder. */
  describe(): string {
    const holder = this.holder();
    if (holder === null) return `an earlier call waits for ${this.resource}`;
    const { fn, handle, since, chainedSince } = holder;
    const time = (cycle: number): string => describeTime(cycle, this.device);
    const clause = `${fn}${handle === undefined ? '' : `, on ${handle},`} has held ${this.resource} since ${time(since)}`;
    if (chainedSince === undefined) return clause;
    return `${clause}. Since ${time(chainedSince)}, each callback has started the next operation, and so left no gap`;
  }

  /** From now until a reset, the error of a wait that cannot end names the holder. */
  wait(): void {
    if (this.explainsStalls) return;
    this.explainsStalls = true;
    const { stallHints, signals } = this.device;
    const hint = (): string[] => (this.holder() === null ? [] : [`${this.describe()}.`]);
    stallHints.push(hint);
    const unsubscribe = signals.reset.add(() => {
      stallHints.splice(stallHints.indexOf(hint), 1);
      unsubscribe();
    });
  }

  /** Explains a RESOURCE_UNAVAILABLE, once for all retries. `caller` stands for the handle. */
  reject(fn: string, caller: object): void {
    const { device } = this;
    const { entries } = device.diagnostics;
    const holder = this.holder()?.fn;
    const isLogged = ({ diagnostic }: Rejection): boolean => entries.lastIndexOf(diagnostic) >= 0;
    const isSame = (each: Rejection): boolean => each.fn === fn && each.caller === caller && each.holder === holder;
    if (this.rejections.some((each) => isSame(each) && isLogged(each))) return;
    this.wait();
    const message = `${fn} was rejected: ${this.describe()}. Call it again when that has ended.`;
    const throws = device.note('RESOURCE_UNAVAILABLE', message);
    this.rejections = [
      ...this.rejections.filter(isLogged),
      { fn, caller, holder, diagnostic: entries.at(-1) as Diagnostic },
    ];
    if (throws) device.cpu.throwHeld();
  }

  /** The call has the lock. A retry is correct firmware, so its earlier rejections leave the log. */
  admit(fn: string, caller: object): void {
    if (this.rejections.length > 0) this.withdraw((each) => each.fn === fn && each.caller === caller);
  }

  /** An operation has called back, and left the lock free. Nothing is wrong any more, so its rejections leave the log. */
  settle(): void {
    if (this.rejections.length > 0) this.withdraw(() => true);
  }

  private withdraw(isOver: (rejection: Rejection) => boolean): void {
    for (const { diagnostic } of this.rejections.filter(isOver)) this.device.diagnostics.withdraw(diagnostic);
    this.rejections = this.rejections.filter((each) => !isOver(each));
  }
}

// Which buffers an operation has, and for how long. Inputs that are read late are always compared once, at the end.
// The `buffers` check watches every buffer, at every step.
import { WatchedBuffer } from '../../hal/core/bus/buffer-watch';
import { machine } from '../../hal/core/current';
import { CALLBACK, overlap, type Client, type Job, type Steps } from '../framework';
import { unfilled } from './unfilled';

/** What TI's driver does with a buffer: reads or writes it until the end, or has copied it when the call returns. */
export type Role = 'read' | 'written' | 'copied';

/** A buffer as the caller knows it, exactly its bytes, and its role. Null bytes are ignored. */
export type Member = readonly [name: string, bytes: Uint8Array | null, role: Role];

/** How much of an input is watched without the check. */
const BRIEF_BYTES = 0x10000;
/** More than any engine needs for a symmetric operation: these cycles, and those for each byte. */
const SET_UP_CYCLES = 4096;
const CYCLES_PER_BYTE = 16;

/** Whether a job on `length` bytes needs {@link guarded}. One that ends before any other firmware can run does not. */
export function watches({ settings }: Client, length: number): boolean {
  const outputs = unfilled();
  const { clock, options } = outputs.device;
  if (options.checks.buffers || settings.behavior === CALLBACK || outputs.any) return true;
  return clock.next - clock.now < SET_UP_CYCLES + CYCLES_PER_BYTE * length;
}

function report(fn: string, changes: readonly (readonly [name: string, at: number])[], callsBack: boolean): void {
  const names = changes.map(([name, at]) => `${name} (at byte ${at})`).join(' and ');
  const [was, it] = changes.length === 1 ? ['was', 'it'] : ['were', 'them'];
  const fix = callsBack
    ? `Leave ${it} alone until the callback, or give the operation buffers of its own`
    : `Keep interrupt handlers away from ${it} until the call returns`;
  machine().diagnose('BUFFER_CHANGED', `${fn}: ${names} ${was} changed while the operation was in flight. ${fix}.`);
}

function isWritten(bytes: Uint8Array, members: readonly Member[]): boolean {
  return members.some((other) => other[2] === 'written' && other[1] !== null && overlap(bytes, other[1]));
}

/** The `buffers` check: watches one job's buffers, from its first step to its last. */
class JobWatch {
  private readonly inFlight = machine().dmaMap.watch?.buffers;
  private readonly watched = new Map<Member, WatchedBuffer>();
  private readonly changes: [name: string, at: number][] = [];
  private begun = false;

  constructor(
    private readonly fn: string,
    private readonly members: readonly Member[],
    private readonly callsBack: boolean,
  ) {}

  *prelude(steps: Steps): Steps {
    this.begin();
    yield* this.stepwise(steps, undefined);
  }

  *steps(steps: Steps<number>): Steps<number> {
    this.begin();
    // Such a call returns after this step, and no firmware runs before then.
    if (this.callsBack) this.finish('copied');
    const status = yield* this.stepwise(steps, 0);
    this.finish();
    if (this.changes.length > 0) report(this.fn, this.changes, this.callsBack);
    return status;
  }

  /** A job that is aborted has no result, and so reports nothing. */
  end(): void {
    for (const [member, buffer] of this.watched) this.forget(member, buffer);
  }

  /** Runs only when the job has the lock, because the job before it may be writing its input. */
  private begin(): void {
    if (this.begun) return;
    this.begun = true;
    for (const member of this.members) {
      const [, bytes] = member;
      if (bytes === null || bytes.length === 0) continue;
      const buffer = new WatchedBuffer(bytes, isWritten(bytes, this.members));
      this.watched.set(member, buffer);
      this.inFlight?.add(buffer);
    }
  }

  private *stepwise<T>(steps: Steps<T>, unused: T): Steps<T> {
    try {
      for (;;) {
        for (const buffer of this.watched.values()) buffer.inspect();
        const step = steps.next();
        for (const buffer of this.watched.values()) buffer.accept();
        if (step.done) return step.value;
        yield;
      }
    } finally {
      steps.return(unused);
    }
  }

  private finish(only?: Role): void {
    for (const [member, buffer] of this.watched) {
      const [name, , role] = member;
      if (only !== undefined && role !== only) continue;
      const at = buffer.finish();
      if (at !== null) this.changes.push([name, at]);
      this.forget(member, buffer);
    }
  }

  private forget(member: Member, buffer: WatchedBuffer): void {
    buffer.wipe();
    this.watched.delete(member);
    this.inFlight?.delete(buffer);
  }
}

/** A job with the checks that are always on. Every call with a callback pays for it, so it wraps no generator. */
class WatchedJob implements Job {
  readonly prelude: Job['prelude'];
  readonly steps: Job['steps'];
  private readonly outputs = unfilled();
  private readonly jobWatch: JobWatch | null;
  /** For an input that still waits for random bytes at the call. It is reported only if the job runs. */
  private readonly undrawn: string | null;
  /** Without a guard, each input that is read late, and a copy of it. */
  private readonly copies: (readonly [member: Member, copy: Uint8Array])[] = [];
  private ended = false;

  constructor(
    private readonly fn: string,
    private readonly job: Job,
    private readonly members: readonly Member[],
    private readonly callsBack: boolean,
  ) {
    const jobWatch = (this.jobWatch = this.outputs.device.options.checks.buffers
      ? new JobWatch(fn, members, callsBack)
      : null);
    this.prelude = jobWatch && job.prelude ? jobWatch.prelude(job.prelude) : job.prelude;
    this.steps = jobWatch && job.steps ? jobWatch.steps(job.steps) : job.steps;
    this.undrawn = this.findUnfilled(true);
  }

  begin(): void {
    const { fn, outputs } = this;
    const misuse = this.undrawn ?? this.findUnfilled(false);
    if (misuse !== null) outputs.device.diagnose('ENGINE_BUSY', misuse);
    for (const member of this.members) {
      const { 0: name, 1: bytes, 2: role } = member;
      if (bytes === null || bytes.length === 0) continue;
      if (role === 'read' && this.jobWatch === null) {
        this.copies.push([member, new Uint8Array(bytes.length > BRIEF_BYTES ? bytes.subarray(0, BRIEF_BYTES) : bytes)]);
      } else if (role === 'written' && this.callsBack) {
        outputs.add({ fn, name, bytes, random: false, pending: () => !this.ended });
      }
    }
  }

  end(status: number, finished: boolean): void {
    this.ended = true;
    this.jobWatch?.end();
    const changes: [name: string, at: number][] = [];
    for (const { 0: member, 1: copy } of this.copies) {
      const bytes = member[1] as Uint8Array;
      let at = 0;
      while (at < copy.length && copy[at] === bytes[at]) at++;
      if (finished && at < copy.length && !isWritten(bytes, this.members)) changes.push([member[0], at]);
      copy.fill(0);
    }
    if (changes.length > 0) report(this.fn, changes, this.callsBack);
    this.job.end?.(status, finished);
  }

  abandon(): void {
    this.job.abandon?.();
  }

  callBack(status: number): void {
    this.job.callBack?.(status);
  }

  private findUnfilled(random: boolean): string | null {
    if (!this.outputs.any) return null;
    for (const [name, bytes, role] of this.members) {
      const misuse = bytes === null || role === 'written' ? null : this.outputs.misuse(this.fn, name, bytes, random);
      if (misuse !== null) return misuse;
    }
    return null;
  }
}

/** The same job, which also reports inputs that are not yet filled, and buffers that firmware changes while it runs. */
export function guarded(fn: string, { settings }: Client, job: Job, members: readonly Member[]): Job {
  return new WatchedJob(fn, job, members, settings.behavior === CALLBACK);
}

/** Watches an output that is written all at once. Call the result just before that; it is undefined if the check is off. */
export function watchOutput(fn: string, name: string, bytes: Uint8Array, callsBack: boolean): (() => void) | undefined {
  if (!machine().options.checks.buffers) return undefined;
  const buffer = new WatchedBuffer(bytes, false);
  return () => {
    const at = buffer.finish();
    buffer.wipe();
    if (at !== null) report(fn, [[name, at]], callsBack);
  };
}

/**
 * Watches a buffer that TI's driver keeps a pointer to between the calls of a segmented operation. Each call that reads
 * it again calls the result.
 */
export function watchBetweenCalls(
  setter: string,
  name: string,
  bytes: Uint8Array | null,
): ((fn: string) => void) | undefined {
  if (bytes === null) return undefined;
  const outputs = unfilled();
  // A setup call reads nothing, so the bytes may still be on their way.
  const awaited = outputs.misuse(setter, name, bytes, true) ?? outputs.misuse(setter, name, bytes, false);
  let expected = awaited === null ? new Uint8Array(bytes) : null;
  return (fn) => {
    expected ??= new Uint8Array(bytes);
    if (expected.every((byte, at) => byte === bytes[at])) return;
    expected.set(bytes);
    machine().diagnose(
      'BUFFER_CHANGED',
      `${fn}: ${name} was changed after ${setter}. TI's driver keeps only a pointer to it, and reads it again here. Leave it alone until the operation is finalized.`,
    );
  };
}

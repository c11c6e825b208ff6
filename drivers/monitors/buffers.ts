// The drivers' side of the `buffers` check: which buffers an operation has, and for how long.
import { WatchedBuffer } from '../../hal/core/bus/buffer-watch';
import { machine } from '../../hal/core/current';
import { fingerprint } from '../../hal/crypto/fingerprint';
import { CALLBACK, overlap, type Client, type Job, type Steps } from '../framework';

/** What TI's driver does with a buffer: reads or writes it until the end, or has copied it when the call returns. */
export type Role = 'read' | 'written' | 'copied';

/** A buffer as the caller knows it, exactly its bytes, and its role. Null bytes are ignored. */
export type Member = readonly [name: string, bytes: Uint8Array | null, role: Role];

export const checksBuffers = (): boolean => machine().options.checks.buffers;

function report(fn: string, changes: readonly (readonly [name: string, at: number])[], callsBack: boolean): void {
  const names = changes.map(([name, at]) => `${name} (at byte ${at})`).join(' and ');
  const [was, it] = changes.length === 1 ? ['was', 'it'] : ['were', 'them'];
  const fix = callsBack
    ? `Leave ${it} alone until the callback, or give the operation buffers of its own`
    : `Keep interrupt handlers away from ${it} until the call returns`;
  machine().diagnose('BUFFER_CHANGED', `${fn}: ${names} ${was} changed while the operation was in flight. ${fix}.`);
}

/** Watches one job's buffers, from its first step to its last. */
class Guard {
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
      const written = this.members.some(([, other, role]) => role === 'written' && other && overlap(bytes, other));
      const buffer = new WatchedBuffer(bytes, written);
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

/** The same job, which also reports the buffers that firmware changes while it runs. Only for when {@link checksBuffers}. */
export function guarded(fn: string, { settings }: Client, job: Job, members: readonly Member[]): Job {
  const guard = new Guard(fn, members, settings.behavior === CALLBACK);
  return {
    ...job,
    prelude: job.prelude && guard.prelude(job.prelude),
    steps: job.steps && guard.steps(job.steps),
    end(status) {
      guard.end();
      job.end?.(status);
    },
  };
}

/** Watches an output that is written all at once. Call the result just before that; it is undefined if the check is off. */
export function watchOutput(fn: string, name: string, bytes: Uint8Array, callsBack: boolean): (() => void) | undefined {
  if (!checksBuffers()) return undefined;
  const buffer = new WatchedBuffer(bytes, false);
  return () => {
    const at = buffer.finish();
    buffer.wipe();
    if (at !== null) report(fn, [[name, at]], callsBack);
  };
}

/**
 * Watches a buffer that TI's driver keeps a pointer to between the calls of a segmented operation. Each call that reads
 * it again calls the result, which is undefined if the check is off.
 */
export function watchBetweenCalls(
  setter: string,
  name: string,
  bytes: Uint8Array | null,
): ((fn: string) => void) | undefined {
  if (bytes === null || !checksBuffers()) return undefined;
  let expected = fingerprint(bytes);
  return (fn) => {
    const earlier = expected;
    expected = fingerprint(bytes);
    if (expected === earlier) return;
    machine().diagnose(
      'BUFFER_CHANGED',
      `${fn}: ${name} was changed after ${setter}. TI's driver keeps only a pointer to it, and reads it again here. Leave it alone until the operation is finalized.`,
    );
  };
}

// RNG's one pool and one lock for all handles, with the TRNG driver's back end behind them.
import { deviceLocal, machine } from '../../hal/core/current';
import {
  BLOCKING,
  CALLBACK,
  callFailed,
  Contention,
  forChip,
  isr,
  pend,
  WAIT_FOREVER,
  withCleanup,
  type Blocking,
  type Holder,
  type ReturnBehavior,
} from '../framework';
import { watchOutput } from '../monitors/buffers';
import { unfilled } from '../monitors/unfilled';
import { generatorFault, TrngClient } from '../trng/client';
import { Draw } from '../trng/draw';
import { TRNG_Params } from '../trng/types';
import type { Plan } from './plan';
import {
  RNG_poolByteSize,
  RNG_STATUS_CANCELED,
  RNG_STATUS_ERROR,
  RNG_STATUS_RESOURCE_UNAVAILABLE,
  RNG_STATUS_SUCCESS,
} from './types';

/** One call's work. Everything in it has been checked. */
export interface Request {
  readonly plan: Plan;
  /** Exactly the caller's bytes that are to be filled. */
  readonly output: Uint8Array;
  /** Runs once they have been, before any other code can. */
  readonly filled?: () => void;
  /** Reports an output that firmware has changed meanwhile. */
  readonly inspect?: () => void;
  /** Null unless the handle calls back. */
  readonly callBack: ((status: number) => void) | null;
}

export const shared = deviceLocal(() => ({
  initialized: false,
  pool: new Uint8Array(RNG_poolByteSize),
  level: 0,
  /** Whose request is with the TRNG. */
  owner: null as Holder | null,
  /** How many of the application's callbacks are running. */
  callbacks: 0,
}));

const contention = deviceLocal(() => {
  const state = shared();
  return new Contention("RNG's lock", () => state.owner);
});

/** Feeds a draw from the pool, wiping what it takes. True if that completes it. */
function drawFromPool(draw: Draw): boolean {
  const state = shared();
  while (state.level > 0) {
    const byte = state.pool.subarray(state.level - 1, state.level--);
    const complete = draw.add(byte);
    byte.fill(0);
    if (complete) return true;
  }
  return false;
}

/** An open handle. Nothing here touches a register itself, so no interrupt finds the pool or the lock half changed. */
export class Requester {
  private readonly trng: TrngClient;
  /** The request that is with the TRNG. */
  private active: Request | null = null;
  /** Counts cancels, which is how a call that waits for the lock sees one. */
  private cancels = 0;

  /** @param timeout - How many ticks to wait for the lock; Infinity for no limit. */
  constructor(
    fn: string,
    hwAttrs: unknown,
    readonly behavior: ReturnBehavior,
    private readonly timeout: number,
    private readonly handle?: string,
  ) {
    const params = TRNG_Params({
      returnBehavior: behavior,
      // For the HSM it bounds the wait for another lock. For the CC2652R's TRNG it would bound the work.
      timeout: timeout < Infinity && forChip({ CC2652R: false, CC2745R10: true }) ? timeout : WAIT_FOREVER,
      randomBytesCallbackFxn: (_, status, drawn) => this.end(this.active as Request, status, drawn),
    });
    this.trng = TrngClient.create(fn, { hwAttrs: hwAttrs ?? {} }, params, false, handle ?? 'no handle') as TrngClient;
  }

  /** Fills the pool from the TRNG, if it holds fewer than `bytes` once the lock is free. */
  static *refill(fn: string, bytes: number): Blocking<number> {
    const fault = generatorFault();
    if (fault !== null) return callFailed(fn, RNG_STATUS_ERROR, fault);
    const requester = new Requester(fn, null, BLOCKING, Infinity);
    const status = yield* requester.waitForLock(fn);
    const state = shared();
    if (status !== RNG_STATUS_SUCCESS || state.level >= Math.min(bytes, RNG_poolByteSize)) return status;
    const output = state.pool.subarray(state.level);
    return yield* requester.askTrng(fn, {
      plan: { draw: Draw.of(output.length), shape: (drawn) => drawn },
      output,
      filled: () => (state.level = RNG_poolByteSize),
      callBack: null,
    });
  }

  get busy(): boolean {
    return this.active !== null;
  }

  *serve(fn: string, request: Request): Blocking<number> {
    const status = yield* this.waitForLock(fn);
    if (status !== RNG_STATUS_SUCCESS) return status;
    if (shared().callbacks > 0) {
      machine().diagnose(
        'SDK_DIFFERENCE',
        `${fn} was called during an RNG callback. TI's driver holds its lock until the callback returns, so this would hang or time out on a board. Make the request afterwards.`,
      );
    }
    const { draw } = request.plan;
    if (!drawFromPool(draw)) {
      const inspect = watchOutput(fn, 'the output buffer', request.output, request.callBack !== null);
      return yield* this.askTrng(fn, inspect ? { ...request, inspect } : request);
    }
    this.end(request, RNG_STATUS_SUCCESS, draw.result);
    return RNG_STATUS_SUCCESS;
  }

  cancel(): void {
    this.cancels++;
    this.trng.source.cancel();
  }

  private *waitForLock(fn: string): Blocking<number> {
    const state = shared();
    const { cancels, timeout } = this;
    if (state.owner !== null && timeout > 0 && machine().interrupts.active.length === 0) {
      const over = (): boolean => state.owner === null || this.cancels !== cancels;
      contention().wait();
      yield pend(`${fn} waits for an earlier request to end`, over, timeout);
    }
    if (this.cancels !== cancels) return RNG_STATUS_CANCELED;
    if (state.owner !== null) {
      contention().reject(fn, this);
      return RNG_STATUS_RESOURCE_UNAVAILABLE;
    }
    contention().admit(fn, this);
    return RNG_STATUS_SUCCESS;
  }

  /** The TRNG's statuses have the same values as ours. */
  private *askTrng(fn: string, request: Request): Blocking<number> {
    const { draw } = request.plan;
    const drawn = new Uint8Array(draw.result.length);
    shared().owner = { fn, handle: this.handle, since: machine().clock.now };
    this.active = request;
    if (this.behavior === CALLBACK) {
      const pending = (): boolean => this.active === request;
      unfilled().add({ fn, name: 'the output buffer', bytes: request.output, random: true, pending });
      const status = yield* this.trng.fillBytes(fn, drawn, draw);
      if (status !== RNG_STATUS_SUCCESS) this.release();
      return status;
    }
    try {
      const status = yield* this.trng.fillBytes(fn, drawn, draw);
      if (status !== RNG_STATUS_RESOURCE_UNAVAILABLE) this.end(request, status, drawn);
      return status;
    } finally {
      this.release();
    }
  }

  private release(): void {
    this.active = null;
    shared().owner = null;
  }

  private end({ plan, output, filled, inspect, callBack }: Request, status: number, drawn: Uint8Array): void {
    if (status === RNG_STATUS_SUCCESS) {
      if (inspect) isr(inspect);
      output.set(plan.shape(drawn));
      filled?.();
    } else output.fill(0);
    drawn.fill(0);
    this.release();
    if (callBack === null) return;
    const state = shared();
    state.callbacks++;
    withCleanup(
      () => callBack(status),
      () => state.callbacks--,
    );
    if (state.owner === null) contention().settle();
  }
}

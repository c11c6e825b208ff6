// Random bytes for the CC26x2's other drivers. Their requests share the application's queue, but need no handle.
import { spinUntil } from '../../../driverlib/spin';
import { priorities, withCleanup } from '../../framework';
import type { Draw } from '../draw';
import { initDriver } from '../driver';
import { TRNG_STATUS_SUCCESS } from '../types';
import { service, type QueuedRequest } from './service';
import { TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT } from './types';

/** How a request that does not poll is served. */
interface Notify {
  /** The `INT_PRI_LEVEL` value of the generator's interrupt meanwhile. */
  readonly priority: number;
  /** Runs once the bytes are there: in that interrupt, or within `submit` if the pool covers them. */
  readonly onReady: () => void;
}

/** One request to the CC26x2's generator at full entropy, for `Draw.of(length)` or `Draw.below(bound, nonZero)`. */
export class RandomRequest {
  /** Zeros until the request is ready. */
  readonly bytes: Uint8Array;
  private readonly request: QueuedRequest;

  /** @param notify - Null for a request that `poll` moves on, which works even with interrupts disabled. */
  constructor(draw: Draw, notify: Notify | null) {
    this.bytes = new Uint8Array(draw.result.length);
    const priority = notify && Math.min(notify.priority, priorities().default);
    this.request = {
      draw,
      destination: this.bytes,
      key: null,
      settings: { samples: TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT, priority },
      callback: notify && ((status) => (status === TRNG_STATUS_SUCCESS ? notify.onReady() : undefined)),
      status: null,
    };
  }

  get ready(): boolean {
    return this.request.status === TRNG_STATUS_SUCCESS;
  }

  /** Joins the queue. It runs none of the application's callbacks, so it is safe inside a critical section. */
  submit(): void {
    // As TI's drivers do for themselves.
    initDriver();
    service().submit(this.request);
  }

  /** Takes a number from the generator, if it has one. True once the request is ready. */
  poll(): boolean {
    service().poll(this.request);
    return this.ready;
  }

  /** Leaves the queue, if it is still there. */
  abandon(): void {
    service().abandon(this.request);
  }
}

/** It takes 5 ms for every 8 bytes beyond the pool. */
export function drawFromQueue(fn: string, draw: Draw): Uint8Array {
  const request = new RandomRequest(draw, null);
  const wait = (): void => {
    request.submit();
    spinUntil(`${fn} waits for the random number generator`, () => request.poll());
  };
  withCleanup(wait, () => request.abandon());
  return request.bytes;
}

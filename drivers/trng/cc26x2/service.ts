// What all handles share: the pool, the queue of requests, and the generator that feeds both.
import { INT_PRI_LEVEL6 } from '../../../driverlib/cc26x2/interrupt';
import { INT_TRNG_IRQ } from '../../../hal/chips/cc26x2/hw/ints.generated';
import { deviceLocal } from '../../../hal/core/current';
import { HwiP_create, HwiP_post } from '../../dpl/HwiP';
import { critical, isr, nameHandler, withCleanup } from '../../framework';
import { deliver, type Request } from '../back-end';
import { TRNG_STATUS_CANCELED, TRNG_STATUS_ERROR } from '../types';
import { Generator, needsService, type Settings } from './generator';
import {
  TRNGCC26XX_ENTROPY_POOL_SIZE as POOL_SIZE,
  TRNGCC26XX_MIN_BYTES_PER_ITERATION as NUMBER_BYTES,
  TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT,
} from './types';

export interface QueuedRequest extends Request {
  readonly settings: Settings;
  /** Null while it is queued. */
  status: number | null;
}

const REFILL: Settings = { samples: TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT, priority: INT_PRI_LEVEL6 };

function remove<T>(list: T[], item: T): boolean {
  const index = list.indexOf(item);
  if (index >= 0) list.splice(index, 1);
  return index >= 0;
}

class Service {
  private readonly generator = new Generator();
  /** Unused numbers, oldest first. It is empty while anything is queued. */
  private readonly pool: Uint8Array[] = [];
  private readonly queue: QueuedRequest[] = [];
  /** Requests that have ended, but whose callback has not run. */
  private readonly pendingCallbacks: QueuedRequest[] = [];

  start(): void {
    HwiP_create(INT_TRNG_IRQ, () => this.update(null), null);
    nameHandler(INT_TRNG_IRQ, "the TRNG driver's handler or callback");
    this.update(null);
  }

  /** Whether a request is queued, or has ended and its callback has not run. */
  holds(request: QueuedRequest): boolean {
    return request.status === null || this.pendingCallbacks.includes(request);
  }

  submit(request: QueuedRequest): void {
    this.update(request, () => {
      // A caller that spins may block the interrupt that serves the others, so it cannot wait behind them.
      if (request.settings.priority === null) this.queue.unshift(request);
      else this.queue.push(request);
    });
  }

  /** Does the interrupt's work for a request that spins. True once the request has ended. */
  poll(request: QueuedRequest): boolean {
    // The status is tested first, as the block may have no clock once the request has ended.
    if (request.status === null && needsService()) this.update(request);
    return request.status !== null;
  }

  /** Ends a request, if it is still queued, with its buffer zeroed. */
  cancel(request: QueuedRequest): void {
    this.update(request, () => {
      if (this.dequeue(request, TRNG_STATUS_CANCELED)) request.destination.fill(0);
    });
  }

  /** Ends a request, if it is still queued, whose caller has stopped waiting. Its buffer is never touched. */
  abandon(request: QueuedRequest): void {
    if (request.status === null) this.update(request, () => this.dequeue(request, TRNG_STATUS_ERROR));
  }

  /**
   * Makes a change, serves what can be served, and then runs at most one callback: that of `own`, or the oldest if
   * there is no `own`. Any other is left to the interrupt, so that a callback which throws loses none.
   */
  private update(own: QueuedRequest | null, change?: () => void): void {
    const { pendingCallbacks } = this;
    let due = own;
    const serve = (): void => {
      change?.();
      this.serve();
      due ??= pendingCallbacks[0] ?? null;
      if (pendingCallbacks.some((request) => request !== due)) HwiP_post(INT_TRNG_IRQ);
    };
    const callBack = (): void => {
      // Claimed only now, as a more urgent interrupt may have closed the handle, and so run the callback already.
      if (due !== null && remove(pendingCallbacks, due)) due.callback?.(due.status as number);
    };
    withCleanup(() => critical(() => isr(serve)), callBack);
  }

  private serve(): void {
    const { generator, pool, queue } = this;
    const number = generator.collect();
    if (number !== null && pool.length < POOL_SIZE) pool.push(number);
    for (let head = queue[0]; head !== undefined && pool.length > 0; head = queue[0]) {
      if (head.draw.add(pool.shift() as Uint8Array)) this.complete(head);
    }
    if (pool.length < POOL_SIZE) generator.run(queue[0]?.settings ?? REFILL);
    else generator.switchOff();
  }

  private complete(request: QueuedRequest): void {
    let status = TRNG_STATUS_ERROR;
    withCleanup(
      () => (status = deliver(request)),
      () => this.end(request, status),
    );
  }

  private dequeue(request: QueuedRequest, status: number): boolean {
    if (request.status !== null) return false;
    // Its bytes go back to the pool. Otherwise retries with a short timeout would empty the pool and never succeed.
    if (request.settings.samples >= REFILL.samples) {
      const { unused } = request.draw;
      for (let at = 0; at + NUMBER_BYTES <= unused.length && this.pool.length < POOL_SIZE; at += NUMBER_BYTES) {
        this.pool.push(unused.slice(at, at + NUMBER_BYTES));
      }
    }
    this.end(request, status);
    return true;
  }

  private end(request: QueuedRequest, status: number): void {
    remove(this.queue, request);
    request.draw.result.fill(0);
    request.status = status;
    if (request.callback !== null) this.pendingCallbacks.push(request);
  }
}

export const service = deviceLocal(() => new Service());

// What all handles share: the pool, the queue of requests, and the generator that feeds both.
import { INT_PRI_LEVEL6 } from '../../../driverlib/cc26x2/interrupt';
import { INT_TRNG_IRQ } from '../../../hal/cc26x2/hw/ints.generated';
import { deviceLocal } from '../../../hal/core/current';
import { HwiP_create, HwiP_post } from '../../dpl/HwiP';
import { critical, isr, withCleanup } from '../../framework';
import { deliver, type Order } from '../back-end';
import { TRNG_STATUS_CANCELED, TRNG_STATUS_ERROR } from '../types';
import { Generator, type Settings } from './generator';
import {
  TRNGCC26XX_ENTROPY_POOL_SIZE as POOL_SIZE,
  TRNGCC26XX_MIN_BYTES_PER_ITERATION as NUMBER_BYTES,
  TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT,
} from './types';

export interface Request extends Order {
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
  /** Numbers that nobody has had, oldest first. It is empty while anything is queued. */
  private readonly pool: Uint8Array[] = [];
  private readonly queue: Request[] = [];
  /** Requests that have ended, but whose callback has yet to run. */
  private readonly unannounced: Request[] = [];

  start(): void {
    HwiP_create(INT_TRNG_IRQ, () => this.update(null), null);
    this.update(null);
  }

  /** Whether a request is queued, or has ended without its caller having heard. */
  holds(request: Request): boolean {
    return request.status === null || this.unannounced.includes(request);
  }

  submit(request: Request): void {
    this.update(request, () => {
      // A caller that spins may be keeping the others' interrupt out, and so cannot wait behind them.
      if (request.settings.priority === null) this.queue.unshift(request);
      else this.queue.push(request);
    });
  }

  /** Does the interrupt's work, on behalf of a request that spins. */
  poll(request: Request): void {
    this.update(request);
  }

  /** Ends a request, if it is still queued, with its buffer zeroed. */
  cancel(request: Request): void {
    this.update(request, () => {
      if (this.withdraw(request, TRNG_STATUS_CANCELED)) request.destination.fill(0);
    });
  }

  /** Ends a request, if it is still queued, whose caller has stopped waiting. Its buffer is never touched. */
  abandon(request: Request): void {
    this.update(request, () => this.withdraw(request, TRNG_STATUS_ERROR));
  }

  /**
   * Makes a change, serves what can be served, and then runs at most one callback: that of `own`, or the oldest if
   * there is no `own`. Any other is left to the interrupt, so that a callback which throws loses none.
   */
  private update(own: Request | null, change?: () => void): void {
    const { unannounced } = this;
    let due = own;
    withCleanup(
      () =>
        critical(() =>
          isr(() => {
            change?.();
            this.serve();
            due ??= unannounced[0] ?? null;
            if (unannounced.some((request) => request !== due)) HwiP_post(INT_TRNG_IRQ);
          }),
        ),
      () => {
        // Claimed only now, as a more urgent interrupt may have closed the handle, and so run the callback already.
        if (due !== null && remove(unannounced, due)) due.callback?.(due.status as number);
      },
    );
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

  private complete(request: Request): void {
    let status = TRNG_STATUS_ERROR;
    withCleanup(
      () => (status = deliver(request)),
      () => this.end(request, status),
    );
  }

  private withdraw(request: Request, status: number): boolean {
    if (request.status !== null) return false;
    // What it had gathered goes back, or retrying with a short timeout would drain the pool each time and never succeed.
    if (request.settings.samples >= REFILL.samples) {
      const { unused } = request.draw;
      for (let at = 0; at + NUMBER_BYTES <= unused.length && this.pool.length < POOL_SIZE; at += NUMBER_BYTES) {
        this.pool.push(unused.slice(at, at + NUMBER_BYTES));
      }
    }
    this.end(request, status);
    return true;
  }

  private end(request: Request, status: number): void {
    remove(this.queue, request);
    request.draw.result.fill(0);
    request.status = status;
    if (request.callback !== null) this.unannounced.push(request);
  }
}

export const service = deviceLocal(() => new Service());

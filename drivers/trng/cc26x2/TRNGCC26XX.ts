// A handle's way to the CC26x2's generator: through the queue that all handles share.
import { spinUntil } from '../../../driverlib/spin';
import { callFailed, pend, type Blocking } from '../../framework';
import type { Order, Source } from '../back-end';
import { TRNG_STATUS_ERROR, TRNG_STATUS_SUCCESS } from '../types';
import { needsService, type Settings } from './generator';
import { service, type Request } from './service';

export class TRNGCC26XX implements Source {
  private latest: Request | null = null;

  /** @param timeout - How many ticks a blocking request may take; Infinity for no limit. */
  constructor(
    public settings: Settings,
    private readonly timeout: number,
  ) {}

  get busy(): boolean {
    return this.latest !== null && service().holds(this.latest);
  }

  get waiting(): boolean {
    return this.latest?.status === null;
  }

  *request(fn: string, order: Order): Blocking<number> {
    const request: Request = { ...order, settings: this.settings, status: null };
    this.latest = request;
    if (order.callback !== null) {
      service().submit(request);
      return TRNG_STATUS_SUCCESS;
    }
    const status = yield* this.submitAndWait(fn, request);
    if (status !== TRNG_STATUS_ERROR) return status;
    const reason = `the timeout of ${this.timeout} ticks passed first. At the default setting, 8 bytes take 500 ticks`;
    return callFailed(fn, status, reason);
  }

  cancel(): void {
    if (this.busy) service().cancel(this.latest as Request);
  }

  private *submitAndWait(fn: string, request: Request): Blocking<number> {
    const shared = service();
    const ended = (): boolean => request.status !== null;
    const what = `${fn} waits for the generator`;
    try {
      shared.submit(request);
      if (request.settings.priority !== null) {
        if (!ended() && this.timeout > 0) yield pend(what, ended, this.timeout);
      } else {
        spinUntil(what, () => {
          // The test comes first, as the block may have lost its clock once the request has ended.
          if (!ended() && needsService()) shared.poll(request);
          return ended();
        });
      }
    } finally {
      if (!ended()) shared.abandon(request);
    }
    return request.status as number;
  }
}

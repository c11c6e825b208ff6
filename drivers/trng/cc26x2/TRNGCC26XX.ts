// One handle's access to the CC26x2's generator, through the queue that all handles share.
import { spinUntil } from '../../../driverlib/spin';
import { checkU32 } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { callFailed, pend, type Blocking } from '../../framework';
import type { Request, Source } from '../back-end';
import { TRNG_STATUS_ERROR, TRNG_STATUS_SUCCESS } from '../types';
import { service, type QueuedRequest } from './service';
import {
  TRNGCC26XX_SAMPLES_PER_CYCLE_DEFAULT as DEFAULT_SAMPLES,
  TRNGCC26XX_SAMPLES_PER_CYCLE_MAX as MAX_SAMPLES,
  TRNGCC26XX_SAMPLES_PER_CYCLE_MIN as MIN_SAMPLES,
} from './types';

/** Gives `asked` if it is in range. Otherwise it gives `fallback`, with a diagnostic. */
function samplesFor(fn: string, asked: number, fallback: number): number {
  if (asked >= MIN_SAMPLES && asked <= MAX_SAMPLES) return asked;
  const message = `${fn}: samplesPerCycle is ${asked}, and acts as ${fallback}. Use a value from 256 to 2^24.`;
  machine().diagnose('VALUE_TRUNCATED', message);
  return fallback;
}

export class TRNGCC26XX implements Source {
  private latest: QueuedRequest | null = null;
  private samples: number;

  /**
   * @param priority - The interrupt's priority; null to poll.
   * @param timeout - How many ticks a blocking request may take; Infinity for no limit.
   */
  constructor(
    fn: string,
    samplesPerCycle: number,
    private readonly priority: number | null,
    private readonly timeout: number,
  ) {
    // 0 is how C leaves a member out.
    this.samples = samplesFor(fn, checkU32(fn, 'samplesPerCycle', samplesPerCycle) || DEFAULT_SAMPLES, DEFAULT_SAMPLES);
  }

  get busy(): boolean {
    return this.latest !== null && service().holds(this.latest);
  }

  get waiting(): boolean {
    return this.latest?.status === null;
  }

  setSamples(fn: string, asked: number): void {
    // TI's setter does not check the range: the hardware gets the bits that fit its field.
    this.samples = samplesFor(fn, asked, asked & 0xffff00 || MAX_SAMPLES);
  }

  *serve(fn: string, given: Request): Blocking<number> {
    const { samples, priority, timeout } = this;
    const request: QueuedRequest = { ...given, settings: { samples, priority }, status: null };
    const shared = service();
    this.latest = request;
    if (request.callback !== null) {
      shared.submit(request);
      return TRNG_STATUS_SUCCESS;
    }
    const ended = (): boolean => request.status !== null;
    const what = `${fn} waits for the generator`;
    try {
      shared.submit(request);
      if (priority === null) spinUntil(what, () => shared.poll(request));
      else if (!ended() && timeout > 0) yield pend(what, ended, timeout);
    } finally {
      shared.abandon(request);
    }
    if (request.status !== TRNG_STATUS_ERROR) return request.status as number;
    const reason = `the timeout of ${timeout} ticks passed first. At the default setting, 8 bytes take 500 ticks`;
    return callFailed(fn, TRNG_STATUS_ERROR, reason);
  }

  cancel(): void {
    if (this.busy) service().cancel(this.latest as QueuedRequest);
  }
}

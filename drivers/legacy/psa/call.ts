// The boundary that every beta 2 call crosses: handles and algorithms go in, and a status and its reason come out.
import { checkStruct, checkU32 } from '../../../hal/core/arguments';
import { hex, SimulatorError } from '../../../hal/core/errors';
import type { StatusError } from '../../framework';
import * as today from '../../keys/values';
import { psaCall, refusal } from '../../keys/call';
import type { OperationStruct } from '../../psa/operation';
import { isAbout, reworded } from '../driver-call';
import { attach, mayBeOpen, noKey, type Policy } from './handles';
import { statusIn, statusName, withBetaNames, withBetaValues } from './vocabulary';
import { betaStatus, todayAlg } from './translate';
import type { psa_status_t } from './values';

/** In no category, so that every call refuses it, in one of these ways. */
const NO_SUCH_ALG = today.PSA_ALG_CATEGORY_MASK;
const ALG_REFUSALS = [today.PSA_ERROR_INVALID_ARGUMENT, today.PSA_ERROR_NOT_PERMITTED, today.PSA_ERROR_NOT_SUPPORTED];

/** The mend for a value that belongs to no algorithm or type, most often because it is one of today's. */
export const OWN_CONSTANTS = 'Take the constants from simplelink-ts/legacy';

/** Checks a policy's members, and gives a copy, still in beta 2's values. */
export function checkPolicy(fn: string, name: string, policy: Readonly<Policy>): Policy {
  const { usage, alg } = checkStruct(fn, name, policy);
  return { usage: checkU32(fn, `${name}.usage`, usage), alg: checkU32(fn, `${name}.alg`, alg) };
}

/**
 * Translates one call's arguments. A bad one becomes a value that today's call is sure to refuse, so that it still
 * checks the others, clears its lengths and ends its operation. The true cause is put back afterwards.
 */
export class Crossing {
  private handle: number | null = null;
  private operation: OperationStruct<string> | null = null;
  private strangeAlg: number | null = null;

  constructor(readonly fn: string) {}

  /** @param operation - One that will go on using the key. */
  key(handle: number, operation: OperationStruct<string> | null = null): number {
    this.handle = checkU32(this.fn, 'the handle', handle);
    this.operation = operation;
    return mayBeOpen(this.handle) ? this.handle : today.PSA_KEY_ID_NULL;
  }

  alg(alg: number): number {
    const translated = todayAlg(checkU32(this.fn, 'alg', alg));
    if (translated === null) this.strangeAlg = alg;
    return translated ?? NO_SUCH_ALG;
  }

  /** The true cause of a status of today's; null if the status stands. */
  causeOf(status: number): StatusError | null {
    if (status === today.PSA_ERROR_INVALID_HANDLE && this.handle !== null) return noKey(this.handle);
    return this.strangeAlg !== null && ALG_REFUSALS.includes(status) ? this.algRefusal() : null;
  }

  /** As `alg`, for one that is only to be stored. */
  knownAlg(alg: number): number {
    const translated = this.alg(alg);
    if (this.strangeAlg !== null) throw this.algRefusal();
    return translated;
  }

  settle(status: number): psa_status_t {
    if (status === today.PSA_SUCCESS && this.handle !== null && this.operation) attach(this.handle, this.operation);
    return betaStatus(this.causeOf(status)?.status ?? status);
  }

  reword(message: string): string {
    const status = statusIn(message);
    if (status === null) return withBetaNames(message.replace(/^\w+/, this.fn));
    const cause = this.causeOf(status);
    const reason = cause ? `${cause.reason ?? ''}.` : withBetaValues(message.slice(message.indexOf(': ') + 2));
    return `${this.fn} returned ${statusName(betaStatus(cause?.status ?? status))}: ${withBetaNames(reason)}`;
  }

  private algRefusal(): StatusError {
    return refusal(
      today.PSA_ERROR_NOT_SUPPORTED,
      `${hex(this.strangeAlg ?? 0)} is no algorithm of beta 2. ${OWN_CONSTANTS}`,
    );
  }
}

/**
 * Runs `body`, which gives a status of today's, as the beta 2 call `fn`.
 * @param todayFn - The name in today's messages, if it is another.
 */
export function betaCall(fn: string, body: (to: Crossing) => number, todayFn = fn): psa_status_t {
  const crossing = new Crossing(fn);
  const names = [fn, todayFn];
  const reword = (message: string): string => crossing.reword(message);
  try {
    return crossing.settle(reworded(names, reword, () => body(crossing)));
  } catch (error) {
    if (!(error instanceof SimulatorError && isAbout(names, error.message))) throw error;
    const message = reword(error.message);
    throw message === error.message ? error : new SimulatorError(error.code, message);
  }
}

/** As {@link betaCall}, for a body that throws refusals with today's statuses. */
export function betaSteps(fn: string, body: (to: Crossing) => void, todayFn = fn): psa_status_t {
  return betaCall(fn, (to) => psaCall(fn, () => body(to)), todayFn);
}

// What every beta 2 call shares: it translates handles and algorithms on the way in, and the status on the way out.
import { checkStruct, checkU32 } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { hex } from '../../../hal/core/errors';
import { asLegacyCall, type StatusError } from '../../framework';
import { psaCall } from '../../keys/call';
import { unsupported } from '../../keys/errors';
import * as current from '../../keys/values';
import type { LegacyPsaCall } from '../../keys/vocabulary';
import type { OperationStruct } from '../../psa/operation';
import { attach, checkHandle, mayBeOpen, noKey, type Policy } from './handles';
import { betaStatus, currentAlg } from './translate';
import type { psa_status_t } from './values';
import { BETA_API } from './vocabulary';

/** In no category, so that every call rejects it, in one of these ways. */
const NO_SUCH_ALG = current.PSA_ALG_CATEGORY_MASK;
const ALG_ERRORS = [
  current.PSA_ERROR_INVALID_ARGUMENT,
  current.PSA_ERROR_NOT_PERMITTED,
  current.PSA_ERROR_NOT_SUPPORTED,
];

/** The fix for a value that belongs to no algorithm or type, most often because it is from the current API. */
export const OWN_CONSTANTS = 'Take the constants from simplelink-ts/legacy';

/** Checks a policy's members, and gives a copy, still in beta 2's values. */
export function checkPolicy(fn: string, name: string, policy: Readonly<Policy>): Policy {
  const { usage, alg } = checkStruct(fn, name, policy);
  return { usage: checkU32(fn, `${name}.usage`, usage), alg: checkU32(fn, `${name}.alg`, alg) };
}

/**
 * Translates one call's arguments. A bad one becomes a value that the current call is sure to reject, so that it still
 * checks the others, clears its lengths and ends its operation. The real cause is put back afterwards.
 */
export class Translator implements LegacyPsaCall {
  readonly depth = machine().interrupts.active.length;
  readonly vocabulary = BETA_API;
  readonly status = betaStatus;
  private handle: number | null = null;
  private operation: OperationStruct<string> | null = null;
  private unknownAlg: number | null = null;

  constructor(readonly fn: string) {}

  /** @param operation - One that will go on using the key. */
  key(handle: number, operation: OperationStruct<string> | null = null): number {
    this.handle = checkHandle(this.fn, 'the handle', handle);
    this.operation = operation;
    return mayBeOpen(this.handle) ? this.handle : current.PSA_KEY_ID_NULL;
  }

  alg(alg: number): number {
    const translated = currentAlg(checkU32(this.fn, 'alg', alg));
    if (translated === null) this.unknownAlg = alg;
    return translated ?? NO_SUCH_ALG;
  }

  /** The real cause of a status of the current API; null if the status is correct as it is. */
  causeOf(status: number): StatusError | null {
    if (status === current.PSA_ERROR_INVALID_HANDLE && this.handle !== null) return noKey(this.handle);
    return this.unknownAlg !== null && ALG_ERRORS.includes(status) ? this.algError() : null;
  }

  /** As `alg`, for one that is only to be stored. */
  knownAlg(alg: number): number {
    const translated = this.alg(alg);
    if (this.unknownAlg !== null) throw this.algError();
    return translated;
  }

  finish(status: number): psa_status_t {
    if (status === current.PSA_SUCCESS && this.handle !== null && this.operation) attach(this.handle, this.operation);
    return betaStatus(this.causeOf(status)?.status ?? status);
  }

  private algError(): StatusError {
    return unsupported(`${hex(this.unknownAlg ?? 0)} is no algorithm of beta 2. ${OWN_CONSTANTS}`);
  }
}

/** Runs `body`, which gives a status of the current API, as the beta 2 call `fn`. */
export function betaCall(fn: string, body: (to: Translator) => number): psa_status_t {
  const to = new Translator(fn);
  return to.finish(asLegacyCall(to, () => body(to)));
}

/** As {@link betaCall}, for a body that throws the current API's statuses. */
export function betaSteps(fn: string, body: (to: Translator) => void): psa_status_t {
  return betaCall(fn, (to) => psaCall(fn, () => body(to)));
}

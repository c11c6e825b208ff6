// How a driver calls on the key store, and hears its refusals.
import { StatusError } from '../../framework';
import { library, psaCall, refusal } from '../call';
import * as psa from '../values';

/** A key that the store would give, but that does not suit the operation. */
export const misfit = (reason: string): StatusError => refusal(psa.PSA_ERROR_INVALID_ARGUMENT, reason);

/**
 * Runs `body` on the store. Unlike a PSA call it may interrupt one, as a job ends when it will: it removes no key, and
 * the cache is trimmed only when the interrupted call ends.
 */
export function attempt<T>(fn: string, body: () => T): T | StatusError {
  let result: T | StatusError | undefined;
  const run = (): void => {
    try {
      if (!library().initialized) throw refusal(psa.PSA_ERROR_BAD_STATE, 'KeyStore_PSA_init has not been called');
      result = body();
    } catch (error) {
      if (!(error instanceof StatusError)) throw error;
      result = error;
    }
  };
  if (library().current === null) psaCall(fn, run);
  else run();
  return result as T | StatusError;
}

export const reasonOf = ({ reason, status }: StatusError): string =>
  reason ?? `the key store gave the status ${status}`;

// How a driver calls on the key store, and hears its refusals.
import { library, psaCall, Refusal, refusal } from '../../psa/call';
import * as psa from '../values';

/** A key that the store would give, but that does not suit the operation. */
export const misfit = (reason: string): Refusal => refusal(psa.PSA_ERROR_INVALID_ARGUMENT, reason);

/**
 * Runs `body` on the store. Unlike a PSA call it may interrupt one, as a job ends when it will: it removes no key, and
 * the cache is trimmed only when the interrupted call ends.
 */
export function attempt<T>(fn: string, body: () => T): T | Refusal {
  let result: T | Refusal | undefined;
  const run = (): void => {
    try {
      if (!library().initialized) throw refusal(psa.PSA_ERROR_BAD_STATE, 'KeyStore_PSA_init has not been called');
      result = body();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      result = error;
    }
  };
  if (library().current === null) psaCall(fn, run);
  else run();
  return result as T | Refusal;
}

export const reasonOf = ({ reason, status }: Refusal): string => reason ?? `the key store gave the status ${status}`;

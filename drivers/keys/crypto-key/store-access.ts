// How a driver calls on the key store, and gets its errors.
import { StatusError } from '../../framework';
import { inProgress, psaCall, requireInit } from '../call';

/**
 * Runs `body` on the store. Unlike a PSA call it may interrupt one, as a job ends when it will: it removes no key, and
 * the cache is trimmed only when the interrupted call ends.
 */
export function attempt<T>(fn: string, body: () => T): T | StatusError {
  let result: T | StatusError | undefined;
  const run = (): void => {
    try {
      requireInit('KeyStore_PSA_init');
      result = body();
    } catch (error) {
      if (!(error instanceof StatusError)) throw error;
      result = error;
    }
  };
  if (inProgress().current === null) psaCall(fn, run);
  else run();
  return result as T | StatusError;
}

export const reasonOf = ({ reason, status }: StatusError): string =>
  reason ?? `the key store gave the status ${status}`;

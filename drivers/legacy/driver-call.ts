// Today's drivers word the diagnostics and errors. These put them into the terms that the caller knows.
import { machine } from '../../hal/core/current';
import { withCleanup } from '../framework';

/**
 * Runs `body`, and rewords the diagnostics that begin with one of these functions' names. Those of other calls,
 * such as an interrupt handler's, are left as they are.
 */
export function reworded<T>(names: readonly string[], reword: (message: string) => string, body: () => T): T {
  const device = machine();
  const outer = device.reword;
  device.reword = (message) => (isAbout(names, message) ? reword(message) : message);
  return withCleanup(body, () => (device.reword = outer));
}

export function isAbout(names: readonly string[], message: string): boolean {
  return names.includes(/^\w*/.exec(message)?.[0] ?? '');
}

const [SUCCESS, ERROR, UNAVAILABLE_TODAY, UNAVAILABLE] = [0, -1, -2, -3];

/** The beta drivers have a status for a busy engine, and one for every other failure. */
export function driverStatus(status: number): number {
  if (status === UNAVAILABLE_TODAY) return UNAVAILABLE;
  return status === SUCCESS ? SUCCESS : ERROR;
}

function rewordFailure(message: string): string {
  return message
    .replace(/(?<=^\w+ returned )-\d+/, (status) => String(driverStatus(Number(status))))
    .replace(' or KeyStore_PSA_initBlankKey', '');
}

/** Makes a call of today's SHA2 or TRNG, and gives the beta's status. */
export function betaDriverCall(fn: string, body: () => number): number {
  return driverStatus(reworded([fn], rewordFailure, body));
}

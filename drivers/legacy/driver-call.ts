import { asLegacyCall, ERROR, RESOURCE_UNAVAILABLE, SUCCESS } from '../framework';

const BETA_RESOURCE_UNAVAILABLE = -3;

/** The beta drivers have one status for a busy accelerator, and one for every other failure. */
export function driverStatus(status: number): number {
  if (status === RESOURCE_UNAVAILABLE) return BETA_RESOURCE_UNAVAILABLE;
  return status === SUCCESS ? SUCCESS : ERROR;
}

/** Makes a call of the current SHA2 or TRNG, and gives the beta's status. */
export function betaDriverCall(fn: string, body: () => number): number {
  return driverStatus(asLegacyCall({ fn, status: driverStatus }, body));
}

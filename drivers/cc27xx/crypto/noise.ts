// The bodies of the TRNG driver's calls that look after the HSM's noise source and its DRBG.
import { OP_RESEED } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { checkEnum } from '../../../hal/core/arguments';
import { deviceLocal, requireChip } from '../../../hal/core/current';
import { hsmFault } from '../../accelerators/cc27xx/hsm-boot';
import { describeResult, submit } from '../../accelerators/cc27xx/hsm-token';
import { hsmAccelerator } from '../../accelerators/cc27xx/HSMResource';
import { CALLBACK, callFailed, Client, driverCall, type MayBlock, type Steps } from '../../framework';
import { PowerLPF3_PERIPH_HSM } from '../../power/cc27xx/constants';
import { holdResource, releaseResource } from '../../power/dependencies';
import {
  TRNG_MODE_CRNG,
  TRNG_MODE_TRNG,
  TRNG_STATUS_ALREADY_IN_SPECIFIED_NRBG_TYPE,
} from '../../trng/cc27xx/constants';
import { driver } from '../../trng/driver';
import * as trng from '../../trng/types';
import { state } from '../bare-metal/call';
import { NRBG_TYPE_CRNG, NRBG_TYPE_TRNG } from '../bare-metal/constants';

function* reseeding(fn: string, done?: () => void): Steps<number> {
  holdResource(PowerLPF3_PERIPH_HSM);
  try {
    const { result } = yield* submit(OP_RESEED, [], []);
    if (result !== 0) return callFailed(fn, trng.TRNG_STATUS_ERROR, describeResult(result));
    done?.();
    return trng.TRNG_STATUS_SUCCESS;
  } finally {
    releaseResource(PowerLPF3_PERIPH_HSM);
  }
}

function clientOf(fn: string, handle: trng.TRNG_Handle): Client {
  requireChip(fn, 'CC2745R10');
  return driver.admit(fn, handle).source.client as Client;
}

function reseedWith(fn: string, client: Client, done?: () => void): MayBlock<number> {
  if (client.settings.behavior !== CALLBACK) return client.run(fn, { steps: reseeding(fn, done) });
  return callFailed(fn, trng.TRNG_STATUS_INVALID_INPUTS, 'this call has no callback. Use a blocking or polling handle');
}

export function reseed(fn: string, handle: trng.TRNG_Handle): number {
  return driverCall(fn, () => reseedWith(fn, clientOf(fn, handle)));
}

/** For a reseed that has no handle, and that no one waits for. */
const background = deviceLocal(() => {
  const settings = { behavior: CALLBACK, timeout: 0, priority: 0xff } as const;
  return new Client(hsmAccelerator(), settings, { status: trng.TRNG_STATUS_CANCELED });
});

export function reseedAsync(fn: string): number {
  return driverCall(fn, () => {
    requireChip(fn, 'CC2745R10');
    const fault = hsmFault();
    if (fault !== null) return callFailed(fn, trng.TRNG_STATUS_ERROR, fault);
    return background().run(fn, { steps: reseeding(fn) });
  });
}

export function switchNoise(fn: string, handle: trng.TRNG_Handle, nrbgMode: number): number {
  return driverCall(fn, () => {
    const client = clientOf(fn, handle);
    const mode = checkEnum(fn, 'nrbgMode', nrbgMode, 'noise source', [TRNG_MODE_CRNG, TRNG_MODE_TRNG]);
    const noise = mode === TRNG_MODE_CRNG ? NRBG_TYPE_CRNG : NRBG_TYPE_TRNG;
    if (state().noise === noise) return TRNG_STATUS_ALREADY_IN_SPECIFIED_NRBG_TYPE;
    return reseedWith(fn, client, () => (state().noise = noise));
  });
}

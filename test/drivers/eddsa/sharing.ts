// For the tests of EDDSA's life cycle and of the accelerators that it shares.
import { ed25519 } from '@noble/curves/ed25519';
import * as sdk from 'simplelink-ts';
import { CALLBACK, CTR, operationOn, pattern } from '../../support/crypto';
import { pkaRamIsBlank, signatureOf, Signer, signing } from './fixture';

export const [SEED, MESSAGE] = [pattern(32, 9), pattern(200)];
export const [PUBLIC, SIGNATURE] = [ed25519.getPublicKey(SEED), ed25519.sign(MESSAGE, SEED)];
export const UNWRITTEN = new Uint8Array(64);
export const PLAIN = pattern(60_000);
export const job = () => signing(SEED, PUBLIC, MESSAGE);

/** Runs `action` in an interrupt, after so many kernel ticks. */
export function after(ticks: number, action: () => void) {
  sdk.ClockP_start(sdk.ClockP_create(action, ticks, null));
}

/** A long AES job with a callback, which is repeated for as long as `again` holds. */
export function aesJob(again = () => false) {
  const operation = operationOn(PLAIN);
  const statuses: number[] = [];
  const start = () => CTR.encrypt(handle, operation);
  const callbackFxn = (_: unknown, status: number) => {
    statuses.push(status);
    if (again()) start();
  };
  const handle = CTR.open({ returnBehavior: CALLBACK, callbackFxn });
  return { start, statuses, operation };
}

export function expectNothingHeld(cryptoUsers = 0) {
  expect(pkaRamIsBlank()).toBe(true);
  expect(sdk.Power_getDependencyCount(sdk.PowerCC26XX_PERIPH_CRYPTO)).toBe(cryptoUsers);
  expect(sdk.Power_getConstraintMask() & (1 << sdk.PowerCC26XX_DISALLOW_STANDBY)).toBe(0);
}

export function expectToSign(signer: Signer) {
  const operation = job();
  expect(signer.sign(operation)).toBe(0);
  expect(signatureOf(operation)).toEqual(SIGNATURE);
}

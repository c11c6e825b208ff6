// Pure Ed25519, through the EDDSA driver's back end.
import type { HsmKey } from '../../cryptoutils/encodings';
import type { Caller } from '../../ecc/driver';
import { KEY_BYTES } from '../../eddsa/back-end';
import { eddsaBackEnd } from '../../eddsa/chip';
import { hintForKey, hintForSignedMessage } from '../../eddsa/hints';
import { EDDSA_STATUS_HASH_UNAVAILABLE, EDDSA_STATUS_SHA2_HASH_FAILURE, EDDSA_STATUS_SUCCESS } from '../../eddsa/types';
import type { Steps } from '../../framework';
import { caller } from '../../keys/call';
import { hardwareFailure, invalid, statusError, unsupported } from '../../keys/errors';
import * as psa from '../../keys/values';
import { acceleratorHeld, canWaitFor } from '../sharing';
import { backEnds } from '../symmetric/accelerator';
import { joined } from '../symmetric/bytes';
import { onAccelerator } from './accelerator';
import type { SchemeFinder } from './scheme';

const SIGNATURE_BYTES = 2 * KEY_BYTES;

function thisCall(): Caller {
  return { fn: caller(), timeout: canWaitFor(backEnds.hash.accelerator()) ? Infinity : 0 };
}

function failure(status: number): Error {
  return status === EDDSA_STATUS_HASH_UNAVAILABLE ? acceleratorHeld(backEnds.hash.accelerator()) : hardwareFailure();
}

function resultOf<T extends object>(steps: Steps<T | number>): T {
  const result = onAccelerator(steps);
  if (typeof result === 'number') throw failure(result);
  return result;
}

export function checkEddsaPublicKey(key: Uint8Array): void {
  const fault = onAccelerator(eddsaBackEnd().keyFault(key));
  if (fault !== null) throw invalid(hintForKey('the key', key) ?? `the key ${fault}`);
}

export function eddsaPublicKey(privateKey: HsmKey): Uint8Array {
  return resultOf(eddsaBackEnd().publicKey(thisCall(), privateKey));
}

function sign(privateKey: HsmKey, publicKey: Uint8Array, message: Uint8Array): Uint8Array {
  // A message that an interrupt changed between its two hashes would give the private key away.
  const copy = new Uint8Array(message);
  const { R, S } = resultOf(eddsaBackEnd().sign(thisCall(), privateKey, publicKey, copy));
  return joined(R, S);
}

function verify(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): void {
  if (signature.length !== SIGNATURE_BYTES) throw statusError(psa.PSA_ERROR_INVALID_SIGNATURE);
  const whole = new Uint8Array(signature);
  const signed = { publicKey, message, R: whole.subarray(0, KEY_BYTES), S: whole.subarray(KEY_BYTES) };
  const { status } = onAccelerator(eddsaBackEnd().verify(thisCall(), signed));
  if (status === EDDSA_STATUS_HASH_UNAVAILABLE || status === EDDSA_STATUS_SHA2_HASH_FAILURE) throw failure(status);
  if (status !== EDDSA_STATUS_SUCCESS) throw statusError(psa.PSA_ERROR_INVALID_SIGNATURE, hintForSignedMessage(signed));
}

export const eddsaScheme: SchemeFinder = (key, alg) => {
  const { type } = key.attributes;
  if (!psa.PSA_KEY_TYPE_IS_ECC(type) || psa.PSA_KEY_TYPE_ECC_GET_FAMILY(type) !== psa.PSA_ECC_FAMILY_TWISTED_EDWARDS)
    return null;
  if (alg === psa.PSA_ALG_ED25519PH)
    throw unsupported('Ed25519ph is not supported. Use PSA_ALG_PURE_EDDSA on the message');
  if (alg !== psa.PSA_ALG_PURE_EDDSA) return null;
  return {
    signatureBytes: SIGNATURE_BYTES,
    sign: (message) => sign(key.operand, key.publicPart, message),
    verify: (message, signature) => verify(key.publicPart, message, signature),
  };
};

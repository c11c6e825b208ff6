// Ed25519 as one token to the CC27xx's HSM, which does its own hashing.
import {
  asStep,
  eddsaCheckKey,
  eddsaPublicKey,
  eddsaSign,
  eddsaVerify,
  type Fault,
} from '../../accelerators/cc27xx/hsm-public-key';
import { HSM_REJECTED } from '../../ecc/hints';
import { callFailed } from '../../framework';
import { KEY_BYTES, KEY_FAULTS, type EddsaBackEnd } from '../back-end';
import * as eddsa from '../types';

const keyFaults: Partial<Record<'valid' | Fault, string>> = KEY_FAULTS;

export const EDDSALPF3HSM: EddsaBackEnd = {
  *publicKey({ fn }, privateKey) {
    const key = yield* asStep(eddsaPublicKey(privateKey));
    return typeof key === 'string' ? callFailed(fn, eddsa.EDDSA_STATUS_ERROR, HSM_REJECTED) : key;
  },
  *sign({ fn }, privateKey, publicKey, message) {
    const signature = yield* asStep(eddsaSign(privateKey, publicKey, message));
    if (signature === 'mismatch') return eddsa.EDDSA_STATUS_KEY_ID_PARAM_MISMATCH;
    if (typeof signature === 'string') return callFailed(fn, eddsa.EDDSA_STATUS_ERROR, HSM_REJECTED);
    return { R: signature.subarray(0, KEY_BYTES), S: signature.subarray(KEY_BYTES) };
  },
  *verify(_caller, { publicKey, message, R, S }) {
    const result = yield* asStep(eddsaVerify(publicKey, message, Uint8Array.of(...R, ...S)));
    const keyFault = keyFaults[result];
    if (keyFault !== undefined) return { status: eddsa.EDDSA_STATUS_PUBLIC_KEY_NOT_ON_CURVE, keyFault };
    if (result === 'sNotBelowOrder') return { status: eddsa.EDDSA_STATUS_S_LARGER_THAN_ORDER };
    return { status: result === 'valid' ? eddsa.EDDSA_STATUS_SUCCESS : eddsa.EDDSA_STATUS_ERROR };
  },
  *keyFault(key) {
    const result = yield* asStep(eddsaCheckKey(key));
    return result === 'valid' ? null : (keyFaults[result] ?? KEY_FAULTS.offCurve);
  },
};

// CCM and GCM on the CC27xx's HSM: a token for each request.
import { AEAD_ENCRYPT, AEAD_LAST, HsmResult, OP_AES_CCM, OP_AES_GCM } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { describeResult, keyOperand, submit } from '../../accelerators/cc27xx/hsm-token';
import { warnOfF3 } from '../../cryptoutils/differences';
import { isHsmKey } from '../../cryptoutils/encodings';
import { callFailed, ERROR, SUCCESS, type Steps } from '../../framework';
import type { AeadBackEnd, AeadRequest } from '../back-end';
import { partsBackEnd } from './aead-parts';
import { HSM } from './back-ends';

/** The opcode, parameters and buffers of a request. */
export function aeadToken(request: AeadRequest): Parameters<typeof submit> {
  const { param, buffer } = keyOperand(request.key);
  const flags = (request.encrypt ? AEAD_ENCRYPT : 0) | (request.last ? AEAD_LAST : 0);
  return [
    request.mode === 'CCM' ? OP_AES_CCM : OP_AES_GCM,
    [param, flags, request.aadLength, request.payloadLength, request.macLength, request.offset],
    [buffer, request.nonce, request.tag, request.aad, request.input, request.output],
  ];
}

function* run(fn: string, request: AeadRequest): Steps<number> {
  const { result } = yield* submit(...aeadToken(request));
  return result === HsmResult.SUCCESS ? SUCCESS : callFailed(fn, ERROR, describeResult(result));
}

export const AEADLPF3HSM: AeadBackEnd = { ...partsBackEnd(HSM, run), verifiesWithData: true };

/** TI's GCM driver sends every operation to the HSM, but puts a key in the token only if it has an HSM encoding. */
export const AESGCMLPF3HSM: AeadBackEnd = {
  ...AEADLPF3HSM,
  warnOfKey(fn, key) {
    if (isHsmKey(key)) return;
    const fix = 'Set it up with CryptoKeyPlaintextHSM_initKey or KeyStore_PSA_initKeyHSM';
    warnOfF3(fn, 'leaves the key out of its request to the HSM', `the key has no HSM encoding. ${fix}`);
  },
};

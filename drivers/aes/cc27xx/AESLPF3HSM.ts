// ECB, CBC, CTR, CMAC and CBC-MAC on the CC27xx's HSM: one token a call, whatever its length.
import { HsmCipherMode, HsmResult, OP_AES_CIPHER, OP_AES_MAC } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { describeResult, keyOperand, NO_BUFFER, submit } from '../../accelerators/cc27xx/hsm-token';
import type { HsmKey } from '../../cryptoutils/encodings';
import { callFailed, ERROR, SUCCESS, type Steps } from '../../framework';
import { chainBytes, type CipherBackEnd, type MacBackEnd } from '../back-end';
import { HSM } from './back-ends';

/** Runs a token whose first parameter and buffer are the key. */
function* keyed(fn: string, opcode: number, key: HsmKey, params: number[], buffers: Uint8Array[]): Steps<number> {
  const { param, buffer } = keyOperand(key);
  const { result } = yield* submit(opcode, [param, ...params], [buffer, ...buffers]);
  return result === HsmResult.SUCCESS ? SUCCESS : callFailed(fn, ERROR, describeResult(result));
}

export const AESLPF3HSM: CipherBackEnd = {
  ...HSM,
  transform: (fn, { mode, encrypt, key, chain, input, output, length }) =>
    keyed(
      fn,
      OP_AES_CIPHER,
      key,
      [HsmCipherMode[mode], Number(encrypt)],
      [chain === null ? NO_BUFFER : chainBytes(chain), input.subarray(0, length), output.subarray(0, length)],
    ),
};

export const AESCMACLPF3HSM: MacBackEnd = {
  ...HSM,
  absorb: (fn, { key, input, endsCmac, tag }) => ({
    steps: keyed(fn, OP_AES_MAC, key, [Number(endsCmac)], [tag, input]),
  }),
};

// SHA-2 and HMAC on the CC27xx's HSM. Each token holds the state, so any number of messages may be in progress.
import { OP_HASH, OP_HMAC, OP_SYSTEM_INFO } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { describeResult, keyOperand, submit } from '../../accelerators/cc27xx/hsm-token';
import { hsmAccelerator } from '../../accelerators/cc27xx/HSMResource';
import { warnOfF3 } from '../../cryptoutils/differences';
import { isHsmKey, type HsmKey } from '../../cryptoutils/encodings';
import type { Steps } from '../../framework';
import { HashFailure, type Hash, type HashBackEnd, type HashSteps } from '../back-end';

/** The most bytes that the HSM's DMA moves for one token. */
export const DMA_MAX_TXN_LENGTH = 0x1fffff;

/** One part of a message. With no `digest`, it is whole blocks and more is to come. */
function* part(key: HsmKey | null, hash: Hash, data: Uint8Array, digest: Uint8Array | null): Steps {
  const { type, stateBytes, digestBytes } = hash.algorithm;
  const state = hash.bytes.subarray(0, stateBytes);
  const params = [type, Number(digest !== null), hash.length % 2 ** 32, Math.floor(hash.length / 2 ** 32)];
  const buffers = [data, state, digest?.subarray(0, digestBytes) ?? state];
  if (key !== null) {
    const { param, buffer } = keyOperand(key);
    params.push(param);
    buffers.push(buffer);
  }
  const { result } = yield* submit(key === null ? OP_HASH : OP_HMAC, params, buffers);
  if (result !== 0) throw new HashFailure(describeResult(result));
  hash.length += data.length;
}

const stepsWith = (key: HsmKey | null): HashSteps => ({
  absorb: (hash, blocks) => part(key, hash, blocks, null),
  finish: (_, hash, rest, digest) => part(key, hash, rest, digest),
});

/** Only a reply raises the HSM's interrupt, so this sends the cheapest token. */
function* signal(): Steps {
  yield* submit(OP_SYSTEM_INFO, [], []);
}

export const SHA2LPF3HSM: Required<HashBackEnd> = {
  accelerator: hsmAccelerator,
  ...stepsWith(null),
  hmac: stepsWith,
  signal,
  warnOfKey(fn, key) {
    if (isHsmKey(key)) return;
    const fix = 'Set it up with CryptoKeyPlaintextHSM_initKey or KeyStore_PSA_initKeyHSM';
    warnOfF3(fn, 'returns SHA2_STATUS_ERROR', `the key has no HSM encoding. ${fix}`);
  },
  warnOfLength(fn, length) {
    if (length <= DMA_MAX_TXN_LENGTH) return;
    const reason = `the HSM takes at most ${DMA_MAX_TXN_LENGTH} bytes at once. Pass the data to SHA2_addData in smaller parts`;
    warnOfF3(fn, fn === 'SHA2_hmac' ? 'fails' : 'returns SHA2_STATUS_DMA_ERROR', reason);
  },
};

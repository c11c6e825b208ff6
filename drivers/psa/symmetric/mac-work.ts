// The rules of a MAC operation.
import { badState, invalid, unsupported } from '../../keys/errors';
import type { KeyId } from '../../keys/ids';
import { algorithmName } from '../../keys/names';
import { macFits, unsuitable } from '../../keys/policy';
import { keyStore } from '../../keys/store';
import * as psa from '../../keys/values';
import { beginHmac, sizesOf, type Hmac } from './digest';
import { aesOperand, Keyed } from './keyed';
import { ChainedMac } from './streams';

/** Anything shorter could be guessed. */
const MIN_MAC_BYTES = 4;

export type MacPurpose = 'sign' | 'verify';

export class MacWork {
  private empty = true;

  constructor(
    private readonly purpose: MacPurpose,
    private readonly family: number,
    private readonly length: number,
    private readonly mac: Hmac | ChainedMac,
  ) {}

  update(data: Uint8Array): void {
    this.empty &&= data.length === 0;
    this.mac.update(data);
  }

  finish(purpose: MacPurpose): Uint8Array {
    if (purpose !== this.purpose) {
      throw badState(`the operation was set up to ${this.purpose}. End it with psa_mac_${this.purpose}_finish`);
    }
    if (this.empty && this.family === psa.PSA_ALG_CBC_MAC) {
      throw invalid('CBC-MAC has no MAC for an empty message. Pass some input, or use CMAC');
    }
    return this.mac.finish().subarray(0, this.length);
  }

  dispose(): void {
    this.mac.dispose();
  }
}

export function beginMac(id: KeyId, alg: number, purpose: MacPurpose): Keyed<MacWork> {
  const usage = purpose === 'sign' ? psa.PSA_KEY_USAGE_SIGN_MESSAGE : psa.PSA_KEY_USAGE_VERIFY_MESSAGE;
  const key = keyStore().use(id, usage, alg);
  const { type, bits } = key.attributes;
  if (!psa.PSA_ALG_IS_MAC(alg)) throw invalid(`${algorithmName(alg)} is not a MAC algorithm`);
  const family = psa.PSA_ALG_FULL_LENGTH_MAC(alg);
  const hashAlg = psa.PSA_ALG_IS_HMAC(alg) ? psa.PSA_ALG_HMAC_GET_HASH(alg) : null;
  if (hashAlg === null && family !== psa.PSA_ALG_CMAC && family !== psa.PSA_ALG_CBC_MAC) {
    throw unsupported(`the MAC ${algorithmName(alg)} is not supported. Use HMAC, CMAC or CBC-MAC`);
  }
  if (!macFits(type, alg)) {
    throw unsuitable(key.attributes, 'HMAC needs a key of PSA_KEY_TYPE_HMAC, and CMAC and CBC-MAC an AES key');
  }
  const full = hashAlg === null ? psa.PSA_MAC_LENGTH(type, bits, family) : sizesOf(hashAlg).digestBytes;
  const length = psa.PSA_MAC_LENGTH(type, bits, alg);
  if (length > full) throw invalid(`a MAC of ${full} bytes cannot be truncated to ${length}`);
  if (length < MIN_MAC_BYTES) {
    throw unsupported(`a MAC must keep at least ${MIN_MAC_BYTES} bytes, not ${length}`);
  }
  const mac =
    hashAlg === null ? new ChainedMac(aesOperand(key), family === psa.PSA_ALG_CMAC) : beginHmac(hashAlg, key.operand);
  return new Keyed(key, new MacWork(purpose, family, length, mac));
}

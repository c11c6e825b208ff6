// Which derivation an algorithm's value names.
import { invalid, unsupported } from '../../keys/errors';
import { algorithmName } from '../../keys/names';
import * as psa from '../../keys/values';
import { sizesOf } from '../symmetric/digest';
import { counterCmac, counterHmac } from './counter';
import { hkdf, hkdfExpand, hkdfExtract } from './hkdf';
import { pbkdf2Cmac, pbkdf2Hmac } from './pbkdf2';
import type { KdfSpec } from './spec';
import { tls12EcjpakeToPms, tls12Prf, tls12PskToMs } from './tls12';

const FIXED: Readonly<Record<number, KdfSpec>> = {
  [psa.PSA_ALG_SP800_108_COUNTER_CMAC]: counterCmac,
  [psa.PSA_ALG_TLS12_ECJPAKE_TO_PMS]: tls12EcjpakeToPms,
  [psa.PSA_ALG_PBKDF2_AES_CMAC_PRF_128]: pbkdf2Cmac,
};

const WITH_HASH: Readonly<Record<number, (hash: number) => KdfSpec>> = {
  [psa.PSA_ALG_HKDF_BASE]: hkdf,
  [psa.PSA_ALG_HKDF_EXTRACT_BASE]: hkdfExtract,
  [psa.PSA_ALG_HKDF_EXPAND_BASE]: hkdfExpand,
  [psa.PSA_ALG_TLS12_PRF_BASE]: tls12Prf,
  [psa.PSA_ALG_TLS12_PSK_TO_MS_BASE]: tls12PskToMs,
  [psa.PSA_ALG_PBKDF2_HMAC_BASE]: pbkdf2Hmac,
};

/** The derivation in an algorithm, which may have a key agreement too. */
function derivationIn(alg: number): number {
  if (psa.PSA_ALG_IS_KEY_DERIVATION(alg)) return alg;
  if (!psa.PSA_ALG_IS_KEY_AGREEMENT(alg)) throw invalid(`${algorithmName(alg)} is not a key derivation`);
  if (psa.PSA_ALG_IS_RAW_KEY_AGREEMENT(alg)) {
    throw invalid('the key agreement has no derivation. Add one with PSA_ALG_KEY_AGREEMENT');
  }
  if (!psa.PSA_ALG_IS_ECDH(alg) && !psa.PSA_ALG_IS_FFDH(alg)) {
    throw unsupported(`the key agreement in ${algorithmName(alg)} is not supported`);
  }
  const kdf = psa.PSA_ALG_KEY_AGREEMENT_GET_KDF(alg);
  if (kdf === psa.PSA_ALG_TLS12_ECJPAKE_TO_PMS) throw invalid("this derivation cannot take an agreement's secret");
  return kdf;
}

/**
 * TI gives HKDF-Extract and the counter mode with HMAC the same values. The latter is then the `alternative`, which takes
 * over if the first input is a secret from a key.
 */
export function specsOf(alg: number): { readonly spec: KdfSpec; readonly alternative: KdfSpec | null } {
  const kdf = derivationIn(alg);
  const fixed = FIXED[kdf];
  if (fixed) return { spec: fixed, alternative: null };
  const make = WITH_HASH[kdf & ~psa.PSA_ALG_HASH_MASK];
  if (!make) throw unsupported(`the derivation ${algorithmName(kdf)} is not supported`);
  const hash = psa.PSA_ALG_HKDF_GET_HASH(kdf);
  sizesOf(hash);
  return { spec: make(hash), alternative: make === hkdfExtract ? counterHmac(hash) : null };
}

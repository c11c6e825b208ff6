// RSA signatures, with PKCS#1 v1.5's padding or with PSS (RFC 8017, section 8).
import { invalid, statusError } from '../../keys/errors';
import type { Key } from '../../keys/key';
import { sameBytes } from '../../keys/secrets';
import * as psa from '../../keys/values';
import { vocabulary } from '../../keys/vocabulary';
import { rsaPrivatePower, rsaPublicPower } from './powers';
import { decodePss, encodePss, encodeV15Signature, pssSaltLength } from './rsa-padding';
import type { Scheme, SchemeFinder } from './scheme';

/** The encoding inside a signature. */
function opened(key: Key, signature: Uint8Array): Uint8Array {
  const encoded = 8 * signature.length === key.attributes.bits ? rsaPublicPower(key, signature) : null;
  if (encoded === null) throw statusError(psa.PSA_ERROR_INVALID_SIGNATURE);
  return encoded;
}

function v15(key: Key, length: number, hashAlg: number): Scheme {
  return {
    signatureBytes: length,
    sign: (hash) => rsaPrivatePower(key, encodeV15Signature(length, hashAlg, hash)),
    verify(hash, signature) {
      const expected = encodeV15Signature(length, hashAlg, hash);
      if (!sameBytes(opened(key, signature), expected)) throw statusError(psa.PSA_ERROR_INVALID_SIGNATURE);
    },
  };
}

function pss(key: Key, length: number, hashAlg: number, anySalt: boolean): Scheme {
  if (hashAlg === psa.PSA_ALG_NONE) throw invalid('PSS must name a hash');
  return {
    signatureBytes: length,
    sign: (hash) => rsaPrivatePower(key, encodePss(length, hashAlg, hash)),
    verify(hash, signature) {
      const expected = pssSaltLength(length, hash);
      const salt = decodePss(hashAlg, hash, opened(key, signature));
      if (salt !== null && (anySalt || salt.length === expected)) return;
      throw statusError(
        psa.PSA_ERROR_INVALID_SIGNATURE,
        salt && `the salt has ${salt.length} bytes, not ${expected}${vocabulary().anySaltHint}`,
      );
    },
  };
}

export const rsaScheme: SchemeFinder = (key, alg) => {
  const { type, bits } = key.attributes;
  if (!psa.PSA_KEY_TYPE_IS_RSA(type)) return null;
  const hashAlg = psa.PSA_ALG_SIGN_GET_HASH(alg);
  if (psa.PSA_ALG_IS_RSA_PKCS1V15_SIGN(alg)) return v15(key, bits / 8, hashAlg);
  return psa.PSA_ALG_IS_RSA_PSS(alg) ? pss(key, bits / 8, hashAlg, psa.PSA_ALG_IS_RSA_PSS_ANY_SALT(alg) === 1) : null;
};

// PSA creates a key with any policy, and rejects only its uses. This says at once if no use can succeed.
import { machine } from '../../hal/core/current';
import { hasF3Drivers } from '../cryptoutils/differences';
import type { psa_key_attributes_t } from './attributes';
import { caller } from './call';
import { algorithmName, usageName } from './names';
import { AEAD_MODES, describeKey, macFits, setters } from './policy';
import * as psa from './values';
import { calledAs } from './vocabulary';

type Attributes = Readonly<psa_key_attributes_t>;

const CIPHER = psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT;
const VERIFY = psa.PSA_KEY_USAGE_VERIFY_HASH | psa.PSA_KEY_USAGE_VERIFY_MESSAGE;
const SIGNATURE = psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_SIGN_MESSAGE | VERIFY;
const DERIVATION = psa.PSA_KEY_USAGE_DERIVE | psa.PSA_KEY_USAGE_VERIFY_DERIVATION;

/** Whether an algorithm takes a type of key, and the usage flags of which the key then needs one. */
type Needs = readonly [fits: boolean | number, usage: number];

const isFamily = (type: number, family: number): boolean =>
  psa.PSA_KEY_TYPE_IS_ECC(type) === 1 && psa.PSA_KEY_TYPE_ECC_GET_FAMILY(type) === family;

function signatureNeeds(type: number, alg: number): Needs | null {
  const isEdwards = isFamily(type, psa.PSA_ECC_FAMILY_TWISTED_EDWARDS);
  // For a private key, TI's EDDSA driver for the CC27xx asks for the right to derive.
  if (alg === psa.PSA_ALG_PURE_EDDSA && psa.PSA_KEY_TYPE_IS_KEY_PAIR(type) && hasF3Drivers()) {
    return [isEdwards, SIGNATURE | psa.PSA_KEY_USAGE_DERIVE];
  }
  // TI's EDDSA driver takes the signer's public key too.
  if (alg === psa.PSA_ALG_PURE_EDDSA || psa.PSA_ALG_IS_HASH_EDDSA(alg)) return [isEdwards, SIGNATURE];
  const usage = psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(type) ? VERIFY : SIGNATURE;
  if (!psa.PSA_ALG_IS_ECDSA(alg)) return psa.PSA_ALG_IS_SIGN_HASH(alg) ? [psa.PSA_KEY_TYPE_IS_RSA(type), usage] : null;
  return [psa.PSA_KEY_TYPE_IS_ECC(type) && !isEdwards && !isFamily(type, psa.PSA_ECC_FAMILY_MONTGOMERY), usage];
}

function fitsDerivation(type: number, alg: number): boolean {
  if (type === psa.PSA_KEY_TYPE_AES) return alg === psa.PSA_ALG_SP800_108_COUNTER_CMAC;
  if (type === psa.PSA_KEY_TYPE_HMAC) return (alg & ~psa.PSA_ALG_HASH_MASK) === psa.PSA_ALG_HKDF_EXTRACT_BASE;
  return !psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type);
}

function agreementNeeds(type: number, alg: number): Needs | null {
  // A policy of a bare agreement allows any derivation, and so any of a derivation's inputs.
  if (!psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type)) {
    return [fitsDerivation(type, psa.PSA_ALG_KEY_AGREEMENT_GET_KDF(alg)), DERIVATION];
  }
  if (psa.PSA_ALG_IS_FFDH(alg)) return [psa.PSA_KEY_TYPE_IS_DH(type), DERIVATION];
  if (!psa.PSA_ALG_IS_ECDH(alg)) return null;
  // TI's ECDH driver asks for the right to encrypt or decrypt.
  return [psa.PSA_KEY_TYPE_IS_ECC(type) && !isFamily(type, psa.PSA_ECC_FAMILY_TWISTED_EDWARDS), DERIVATION | CIPHER];
}

/** Null for an algorithm whose rules are not known. */
function needsOf(type: number, alg: number): Needs | null {
  // TI's SHA2 driver asks for a bare hash as an HMAC key's policy.
  if (psa.PSA_ALG_IS_HASH(alg)) return [type === psa.PSA_KEY_TYPE_HMAC, CIPHER];
  if (psa.PSA_ALG_IS_HMAC(alg) || psa.PSA_ALG_IS_BLOCK_CIPHER_MAC(alg)) return [macFits(type, alg), SIGNATURE];
  if (psa.PSA_ALG_IS_CIPHER(alg) || psa.PSA_ALG_IS_AEAD(alg)) {
    return [(type & psa.PSA_KEY_TYPE_CATEGORY_MASK) === psa.PSA_KEY_TYPE_CATEGORY_SYMMETRIC, CIPHER];
  }
  if (alg === psa.PSA_ALG_RSA_PKCS1V15_CRYPT || psa.PSA_ALG_IS_RSA_OAEP(alg)) {
    return [psa.PSA_KEY_TYPE_IS_RSA(type), psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(type) ? psa.PSA_KEY_USAGE_ENCRYPT : CIPHER];
  }
  if (psa.PSA_ALG_IS_KEY_DERIVATION(alg)) return [fitsDerivation(type, alg), DERIVATION];
  return psa.PSA_ALG_IS_KEY_AGREEMENT(alg) ? agreementNeeds(type, alg) : signatureNeeds(type, alg);
}

/** Why no call can name an algorithm that matches this one. */
function flawOf(type: number, alg: number): string | null {
  const takesHash = psa.PSA_ALG_IS_HMAC(alg) || psa.PSA_ALG_IS_RSA_OAEP(alg) || psa.PSA_ALG_IS_KEY_DERIVATION(alg);
  if (takesHash && (alg & psa.PSA_ALG_HASH_MASK) === (psa.PSA_ALG_ANY_HASH & psa.PSA_ALG_HASH_MASK)) {
    return 'PSA_ALG_ANY_HASH is a wildcard only for signatures';
  }
  if (psa.PSA_ALG_IS_MAC(alg)) {
    const [length, full] = [
      psa.PSA_MAC_TRUNCATED_LENGTH(alg),
      psa.PSA_MAC_LENGTH(type, 0, psa.PSA_ALG_FULL_LENGTH_MAC(alg)),
    ];
    return full > 0 && length > full ? `a MAC of ${full} bytes cannot be truncated to ${length}` : null;
  }
  if (!psa.PSA_ALG_IS_AEAD(alg) || psa.PSA_ALG_IS_WILDCARD(alg)) return null;
  const found = AEAD_MODES.find((entry) => psa.MBEDTLS_PSA_ALG_AEAD_EQUAL(alg, entry.alg));
  const length = psa.PSA_ALG_AEAD_GET_TAG_LENGTH(alg);
  // The CCM driver takes a MAC length of 0.
  const exists = !found || length === 0 || found.tagLengths.some((each) => each === length);
  return exists ? null : `${found.mode} has no tag of ${length} bytes`;
}

/** Why no operation can use the key, and the fix. Null if one can, or if the key is only to be read out. */
function faultOf({ type, usage, alg }: Attributes): string | null {
  if (psa.PSA_KEY_TYPE_IS_VENDOR_DEFINED(type) || psa.PSA_ALG_IS_VENDOR_DEFINED(alg)) return null;
  const exportable = (usage & psa.PSA_KEY_USAGE_EXPORT) !== 0;
  // The result of TI's ECDH or TRNG driver often has the policy of the operation that made it.
  if (exportable && (type === psa.PSA_KEY_TYPE_RAW_DATA || alg === psa.PSA_ALG_ECDH)) return null;
  const { setUsage, setAlgorithm } = setters();
  const operations = usage & (CIPHER | SIGNATURE | DERIVATION);
  if (alg === psa.PSA_ALG_NONE) {
    // Raw data may be a certificate, and a key pair's public part can always be exported.
    if (usage === 0 && type !== psa.PSA_KEY_TYPE_RAW_DATA && !psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type)) {
      return `its policy is empty. Set one with ${[...new Set([setUsage, setAlgorithm])].join(' and ')}`;
    }
    return operations === 0 || exportable ? null : `its policy allows no algorithm. Set one with ${setAlgorithm}`;
  }
  if (operations === 0 && (exportable || psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(type))) return null;
  const [fits, needed] = needsOf(type, alg) ?? [true, operations];
  if (!fits)
    return `${algorithmName(alg)} does not take a key of this type. Change the type, or the algorithm in ${setAlgorithm}`;
  const flaw = flawOf(type, alg);
  if (flaw !== null) return `${flaw}. Change the algorithm in ${setAlgorithm}`;
  if (operations & needed || needed === 0) return null;
  return `${algorithmName(alg)} needs one of the usage flags ${usageName(needed)}. Add one in ${setUsage}`;
}

export function explainUselessPolicy(attributes: Attributes): void {
  const fault = faultOf(attributes);
  if (fault === null) return;
  machine().diagnose(
    'HARDWARE_MISUSE',
    `${calledAs(caller())}: no operation can use the new key, as ${fault}. ${describeKey(attributes)}.`,
  );
}

// PSA's values as the C expressions that make them, for messages. The names are those of the caller's generation.
import { hex } from '../../hal/core/errors';
import * as psa from './values';
import * as algorithms from './values/algorithms';
import * as derivations from './values/derivations';
import * as policy from './values/key-policy';
import * as types from './values/key-types';
import * as signatures from './values/signatures';
import { constants, vocabulary } from './vocabulary';

const ALGORITHMS = constants('PSA_ALG_', algorithms, derivations, signatures);
const TYPES = constants('PSA_KEY_TYPE_', types);
const ECC_FAMILIES = constants('PSA_ECC_FAMILY_', types);
const DH_FAMILIES = constants('PSA_DH_FAMILY_', types);
const LIFETIMES = constants('PSA_KEY_LIFETIME_', policy);
const PERSISTENCES = constants('PSA_KEY_PERSISTENCE_', policy);
const LOCATIONS = constants('PSA_KEY_LOCATION_', policy);

const OF_HASH = [
  'PSA_ALG_HMAC',
  'PSA_ALG_ECDSA',
  'PSA_ALG_DETERMINISTIC_ECDSA',
  'PSA_ALG_RSA_PKCS1V15_SIGN',
  'PSA_ALG_RSA_PSS',
  'PSA_ALG_RSA_PSS_ANY_SALT',
  'PSA_ALG_RSA_OAEP',
  'PSA_ALG_HKDF',
  'PSA_ALG_HKDF_EXTRACT',
  'PSA_ALG_HKDF_EXPAND',
  'PSA_ALG_TLS12_PRF',
  'PSA_ALG_TLS12_PSK_TO_MS',
  'PSA_ALG_PBKDF2_HMAC',
] as const;

function shortenedName(alg: number): string | null {
  const atLeast = psa.PSA_ALG_IS_WILDCARD(alg) === 1;
  if (psa.PSA_ALG_IS_AEAD(alg)) {
    const base = ALGORITHMS.get(psa.PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG(alg));
    const macro = atLeast ? 'PSA_ALG_AEAD_WITH_AT_LEAST_THIS_LENGTH_TAG' : vocabulary().shortenedTag;
    return base && base !== 'PSA_ALG_NONE' ? `${macro}(${base}, ${psa.PSA_ALG_AEAD_GET_TAG_LENGTH(alg)})` : null;
  }
  const full = psa.PSA_ALG_FULL_LENGTH_MAC(alg);
  if (!psa.PSA_ALG_IS_MAC(alg) || full === alg) return null;
  const macro = atLeast ? 'PSA_ALG_AT_LEAST_THIS_LENGTH_MAC' : 'PSA_ALG_TRUNCATED_MAC';
  return `${macro}(${algorithmName(full)}, ${psa.PSA_MAC_TRUNCATED_LENGTH(alg)})`;
}

/** Such as `PSA_ALG_ECDSA(PSA_ALG_SHA_256)`; in hex if no macro makes it. */
export function algorithmName(alg: number): string {
  const { noAlgorithm, algorithmValue } = vocabulary();
  const constant = alg === psa.PSA_ALG_NONE ? noAlgorithm : ALGORITHMS.get(alg);
  if (constant !== undefined) return constant;
  const hash = psa.PSA_ALG_CATEGORY_HASH | (alg & psa.PSA_ALG_HASH_MASK);
  const macro = OF_HASH.find((name) => psa[name](hash) === alg);
  if (macro !== undefined) return `${macro}(${ALGORITHMS.get(hash) ?? hex(algorithmValue(hash))})`;
  if (psa.PSA_ALG_IS_KEY_AGREEMENT(alg) && !psa.PSA_ALG_IS_RAW_KEY_AGREEMENT(alg)) {
    const parts = [psa.PSA_ALG_KEY_AGREEMENT_GET_BASE(alg), psa.PSA_ALG_KEY_AGREEMENT_GET_KDF(alg)];
    return `PSA_ALG_KEY_AGREEMENT(${parts.map(algorithmName).join(', ')})`;
  }
  return shortenedName(alg) ?? hex(algorithmValue(alg));
}

/** Such as `PSA_KEY_TYPE_ECC_KEY_PAIR(PSA_ECC_FAMILY_SECP_R1)`. */
export function typeName(type: number): string {
  const { keyPair, hasFamilies } = vocabulary();
  const part = psa.PSA_KEY_TYPE_IS_KEY_PAIR(type) ? keyPair : 'PUBLIC_KEY';
  const family = type & psa.PSA_KEY_TYPE_ECC_CURVE_MASK;
  const argument = (families: typeof TYPES): string => (hasFamilies ? `(${families.get(family) ?? family})` : '');
  if (psa.PSA_KEY_TYPE_IS_ECC(type)) return `PSA_KEY_TYPE_ECC_${part}${argument(ECC_FAMILIES)}`;
  if (psa.PSA_KEY_TYPE_IS_DH(type)) return `PSA_KEY_TYPE_DH_${part}${argument(DH_FAMILIES)}`;
  if (psa.PSA_KEY_TYPE_IS_RSA(type)) return `PSA_KEY_TYPE_RSA_${part}`;
  return TYPES.get(type) ?? hex(type);
}

export function usageName(usage: number, { usages } = vocabulary()): string {
  const flags = [...usages].sort(([first], [second]) => first - second);
  return flags.flatMap(([flag, name]) => (usage & flag ? [name] : [])).join(' | ') || '0';
}

export function lifetimeName(lifetime: number): string {
  const persistence = psa.PSA_KEY_LIFETIME_GET_PERSISTENCE(lifetime);
  const location = psa.PSA_KEY_LIFETIME_GET_LOCATION(lifetime);
  return (
    LIFETIMES.get(lifetime) ??
    `${PERSISTENCES.get(persistence) ?? `persistence ${persistence}`} in ${LOCATIONS.get(location) ?? `location ${location}`}`
  );
}

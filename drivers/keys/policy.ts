// Which algorithms and uses a key's policy allows.
import type { StatusError } from '../framework';
import type { psa_key_attributes_t } from './attributes';
import { inProgress } from './call';
import { invalid, statusError } from './errors';
import { describeId } from './ids';
import { algorithmName, typeName, usageName } from './names';
import * as psa from './values';
import { CURRENT_API, vocabulary } from './vocabulary';

export const KNOWN_USAGE = [...CURRENT_API.usages.keys()].reduce((all, flag) => all | flag, 0);

export const AEAD_MODES = [
  { mode: 'CCM', alg: psa.PSA_ALG_CCM, tagLengths: [4, 6, 8, 10, 12, 14, 16] },
  { mode: 'GCM', alg: psa.PSA_ALG_GCM, tagLengths: [4, 8, 12, 13, 14, 15, 16] },
] as const;

export function withImpliedUsage(usage: number): number {
  const sign = usage & psa.PSA_KEY_USAGE_SIGN_HASH ? psa.PSA_KEY_USAGE_SIGN_MESSAGE : 0;
  const verify = usage & psa.PSA_KEY_USAGE_VERIFY_HASH ? psa.PSA_KEY_USAGE_VERIFY_MESSAGE : 0;
  return (usage | sign | verify) >>> 0;
}

/** A MAC or an authenticated cipher: its family, and the lengths of tag that it stands for. */
interface Tagged {
  readonly family: number;
  readonly length: number;
  readonly orLonger: boolean;
}

/** Whether a key of this type can compute a MAC. */
export function macFits(type: number, alg: number): boolean {
  if (psa.PSA_ALG_IS_HMAC(alg)) return type === psa.PSA_KEY_TYPE_HMAC;
  return psa.PSA_ALG_IS_BLOCK_CIPHER_MAC(alg) === 1 && psa.PSA_BLOCK_CIPHER_BLOCK_LENGTH(type) > 1;
}

function tagged(type: number, alg: number): Tagged | null {
  const orLonger = psa.PSA_ALG_IS_WILDCARD(alg) === 1;
  if (psa.PSA_ALG_IS_AEAD(alg)) {
    return {
      family: psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(alg, 0),
      length: psa.PSA_ALG_AEAD_GET_TAG_LENGTH(alg),
      orLonger,
    };
  }
  if (!psa.PSA_ALG_IS_MAC(alg) || !macFits(type, alg)) return null;
  return { family: psa.PSA_ALG_FULL_LENGTH_MAC(alg), length: psa.PSA_MAC_LENGTH(type, 0, alg), orLonger };
}

/** Whether everything that `narrow` stands for is something that `wide` does. */
function covers(type: number, wide: number, narrow: number): boolean {
  if (wide === narrow) return true;
  if (psa.PSA_ALG_IS_SIGN_HASH(narrow) && psa.PSA_ALG_SIGN_GET_HASH(wide) === psa.PSA_ALG_ANY_HASH) {
    return ((wide ^ narrow) & ~psa.PSA_ALG_HASH_MASK) === 0;
  }
  const [outer, inner] = [tagged(type, wide), tagged(type, narrow)];
  if (outer === null || outer.family !== inner?.family) return false;
  return outer.orLonger ? inner.length >= outer.length : !inner.orLonger && inner.length === outer.length;
}

/** The algorithms that two policies both allow. Null if each names an algorithm, and they share none. */
export function intersect(type: number, first: number, second: number): number | null {
  // Of two spellings of one MAC length, the one that states it is kept.
  const [narrowFirst, narrowSecond] = [covers(type, second, first), covers(type, first, second)];
  if (narrowFirst && narrowSecond) return Math.max(first, second);
  if (narrowFirst) return first;
  if (narrowSecond) return second;
  return first === psa.PSA_ALG_NONE || second === psa.PSA_ALG_NONE ? psa.PSA_ALG_NONE : null;
}

const KEYSTORE_SETTERS = { setUsage: 'KeyStore_PSA_setKeyUsageFlags', setAlgorithm: 'KeyStore_PSA_setKeyAlgorithm' };

/** The calls that set a policy, in the caller's API. */
export const setters = (api = vocabulary()): typeof KEYSTORE_SETTERS =>
  inProgress().current?.fn.startsWith('psa_') ? api : KEYSTORE_SETTERS;

/** A sentence that gives a key's policy and type. */
export function describeKey({ id, owner, type, usage, alg }: Readonly<psa_key_attributes_t>): string {
  const policy = `the usage ${usageName(usage)} and the algorithm ${algorithmName(alg)}`;
  return `The policy of ${describeId({ key_id: id, owner })} has ${policy}, and its type is ${typeName(type)}`;
}

/** For a key whose policy allows an operation that its type does not. */
export function unsuitable(
  attributes: Readonly<psa_key_attributes_t>,
  reason: string,
  status = psa.PSA_ERROR_INVALID_ARGUMENT,
): StatusError {
  return statusError(status, `${reason}. ${describeKey(attributes)}`);
}

/** Says what a policy lacks (flags, an algorithm or both), what it has, and the fix. */
export function notPermitted(
  attributes: Readonly<psa_key_attributes_t>,
  missing: number,
  alg: number | null,
): StatusError {
  // Only the current API can make a key that may not be copied, so the fix for that is in the current API too.
  const api = missing === psa.PSA_KEY_USAGE_COPY ? CURRENT_API : vocabulary();
  const { setUsage, setAlgorithm } = setters(api);
  const lacks = [missing !== 0 && usageName(missing, api), alg !== null && `the algorithm ${algorithmName(alg)}`];
  const fixes = [
    missing !== 0 && `that usage added in ${setUsage}`,
    alg !== null && `that algorithm in ${setAlgorithm}`,
  ];
  const sentences = [
    `the key's policy lacks ${lacks.filter(Boolean).join(' and ')}`,
    describeKey(attributes),
    `A policy never changes, so make the key with ${fixes.filter(Boolean).join(' and ')}`,
  ];
  return statusError(psa.PSA_ERROR_NOT_PERMITTED, sentences.join('. '));
}

/** Rejects a use that a key's policy does not allow. With an `alg` of null, only the flags are checked. */
export function enforce(attributes: Readonly<psa_key_attributes_t>, usage: number, alg: number | null): void {
  const { type, alg: allowed } = attributes;
  const missing = usage & ~attributes.usage & ~(psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(type) ? psa.PSA_KEY_USAGE_EXPORT : 0);
  const unusable = alg !== null && (alg === psa.PSA_ALG_NONE || psa.PSA_ALG_IS_WILDCARD(alg) === 1);
  if (unusable && missing === 0) {
    throw invalid(`${algorithmName(alg)} is not an algorithm to compute with. A wildcard is only for policies`);
  }
  const lacked = alg === null || unusable || allows(type, allowed, alg) ? null : alg;
  if (missing !== 0 || lacked !== null) throw notPermitted(attributes, missing, lacked);
}

function allows(type: number, allowed: number, alg: number): boolean {
  // A bare key agreement in a policy allows it with any derivation.
  const agreed = psa.PSA_ALG_IS_KEY_AGREEMENT(alg) === 1 && psa.PSA_ALG_KEY_AGREEMENT_GET_BASE(alg) === allowed;
  return agreed || covers(type, allowed, alg);
}

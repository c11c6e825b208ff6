// What each type of key looks like: which sizes exist, and how one is checked, made and derived.
import { deviceLocal } from '../../hal/core/current';
import type { HsmKey } from '../cryptoutils/encodings';
import { invalid, keyTooLarge, unsupported } from './errors';
import { typeName } from './names';
import * as psa from './values';

/** The rules of one type of key. Each method fails by throwing a `StatusError`. */
export interface KeyKind {
  /** Checks data to import, and gives the key's size and a copy in its export form. `bits` is the caller's, or 0. */
  parse(data: Uint8Array, bits: number): { readonly bits: number; readonly material: Uint8Array };
  generate(bits: number): Uint8Array;
  /** Makes a key from a derivation's output, which `read` draws. */
  derive(bits: number, read: (length: number) => Uint8Array): Uint8Array;
  publicPart(key: HsmKey, bits: number): Uint8Array;
}

/** The work that needs the accelerators' drivers, which are above the store. */
interface KeyBackEnd {
  /** The rules of an RSA, ECC or Diffie-Hellman key type; null for a type that is not supported. */
  asymmetricKind: (type: number) => KeyKind | null;
  randomBytes: (length: number) => Uint8Array;
}

/** `psa_crypto_init` fills it in. The store does nothing before that call. */
export const keyBackEnd = deviceLocal(() => ({}) as KeyBackEnd);

const PLAIN_TYPES = [
  psa.PSA_KEY_TYPE_RAW_DATA,
  psa.PSA_KEY_TYPE_HMAC,
  psa.PSA_KEY_TYPE_DERIVE,
  psa.PSA_KEY_TYPE_PASSWORD,
  psa.PSA_KEY_TYPE_PASSWORD_HASH,
  psa.PSA_KEY_TYPE_PEPPER,
];

/** A key that is any string of bytes, perhaps of certain sizes only. */
function unstructured(sizes?: readonly number[]): KeyKind {
  const lengthOf = (bits: number): number => {
    if (bits > psa.PSA_MAX_KEY_BITS) throw keyTooLarge();
    if (sizes ? sizes.includes(bits) : bits % 8 === 0) return bits / 8;
    throw invalid(`the key has ${bits} bits, and needs ${sizes?.join(' or ') ?? 'whole bytes'}`);
  };
  return {
    parse: (data) => ({ bits: 8 * lengthOf(8 * data.length), material: Uint8Array.from(data) }),
    generate: (bits) => keyBackEnd().randomBytes(lengthOf(bits)),
    derive: (bits, read) => read(lengthOf(bits)),
    publicPart() {
      throw invalid('a symmetric key has no public part');
    },
  };
}

export function kindOf(type: number): KeyKind {
  if (type === psa.PSA_KEY_TYPE_AES) return unstructured([128, 192, 256]);
  const kind = PLAIN_TYPES.includes(type) ? unstructured() : keyBackEnd().asymmetricKind(type);
  if (kind) return kind;
  const reason =
    type === psa.PSA_KEY_TYPE_NONE ? 'no key type has been set' : `the key type ${typeName(type)} is not supported`;
  throw unsupported(reason);
}

// What each type of key looks like: which sizes exist, and how one is checked, made and derived.
import type { HsmKey } from '../cryptoutils/encodings';
import { asymmetricKind } from '../psa/asymmetric/kinds';
import { refusal } from './call';
import { randomBytes } from '../psa/entropy';
import { typeName } from './names';
import * as psa from './values';

/** The rules of one type of key. Each method fails by throwing a refusal. */
export interface KeyKind {
  /** Checks data to import, and gives the key's size and a copy in its export form. `bits` is the caller's, or 0. */
  parse(data: Uint8Array, bits: number): { readonly bits: number; readonly material: Uint8Array };
  generate(bits: number): Uint8Array;
  /** Makes a key from a derivation's output, which `read` draws. */
  derive(bits: number, read: (length: number) => Uint8Array): Uint8Array;
  publicPart(key: HsmKey, bits: number): Uint8Array;
}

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
    if (bits > psa.PSA_MAX_KEY_BITS)
      throw refusal(psa.PSA_ERROR_NOT_SUPPORTED, 'the key is larger than PSA_MAX_KEY_BITS');
    if (sizes ? sizes.includes(bits) : bits % 8 === 0) return bits / 8;
    throw refusal(
      psa.PSA_ERROR_INVALID_ARGUMENT,
      `the key has ${bits} bits, and needs ${sizes?.join(' or ') ?? 'whole bytes'}`,
    );
  };
  return {
    parse: (data) => ({ bits: 8 * lengthOf(8 * data.length), material: Uint8Array.from(data) }),
    generate: (bits) => randomBytes(lengthOf(bits)),
    derive: (bits, read) => read(lengthOf(bits)),
    publicPart() {
      throw refusal(psa.PSA_ERROR_INVALID_ARGUMENT, 'a symmetric key has no public part');
    },
  };
}

export function kindOf(type: number): KeyKind {
  if (type === psa.PSA_KEY_TYPE_AES) return unstructured([128, 192, 256]);
  const kind = PLAIN_TYPES.includes(type) ? unstructured() : asymmetricKind(type);
  if (kind) return kind;
  const reason =
    type === psa.PSA_KEY_TYPE_NONE ? 'no key type has been set' : `the key type ${typeName(type)} is not supported`;
  throw refusal(psa.PSA_ERROR_NOT_SUPPORTED, reason);
}

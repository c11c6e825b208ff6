import { wrappingOf } from '../../../hal/crypto/key-formats';
import type { StatusError } from '../../framework';
import { invalid } from '../../keys/errors';
import type { Key } from '../../keys/key';
import { algorithmName, typeName } from '../../keys/names';
import { unsuitable } from '../../keys/policy';
import * as psa from '../../keys/values';

/** For an algorithm that has no use for this type of key. */
export function mismatch({ attributes }: Key, alg: number): StatusError {
  return unsuitable(
    attributes,
    `the algorithm ${algorithmName(alg)} does not go with a key of type ${typeName(attributes.type)}`,
  );
}

export function requireKeyPair({ attributes }: Key): void {
  if (!psa.PSA_KEY_TYPE_IS_KEY_PAIR(attributes.type)) throw unsuitable(attributes, 'the key is not a key pair');
}

/** For a key that is still in DER or PEM, where PSA takes a bare number or point; null for any other. */
export function stillWrapped(name: string, data: Uint8Array, form: string): StatusError | null {
  const wrapping = wrappingOf(data);
  return wrapping && invalid(`${name} is ${wrapping}, and must be ${form}`);
}

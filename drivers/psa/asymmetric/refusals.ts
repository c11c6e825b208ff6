import { wrappingOf } from '../../../hal/engines/key-formats';
import { refusal, type Refusal } from '../call';
import type { Key } from '../../keys/key';
import { algorithmName, typeName } from '../names';
import * as psa from '../../keys/values';

export const invalid = (reason: string): Refusal => refusal(psa.PSA_ERROR_INVALID_ARGUMENT, reason);
export const unsupported = (reason: string): Refusal => refusal(psa.PSA_ERROR_NOT_SUPPORTED, reason);

/** For an algorithm that has no use for this type of key. */
export function mismatch({ attributes }: Key, alg: number): Refusal {
  return invalid(`the algorithm ${algorithmName(alg)} does not go with a key of type ${typeName(attributes.type)}`);
}

export function requireKeyPair({ attributes }: Key): void {
  if (!psa.PSA_KEY_TYPE_IS_KEY_PAIR(attributes.type)) throw invalid('the key is not a key pair');
}

/** For a key that is still in DER or PEM, where PSA takes a bare number or point; null for any other. */
export function stillWrapped(name: string, data: Uint8Array, form: string): Refusal | null {
  const wrapping = wrappingOf(data);
  return wrapping && invalid(`${name} is ${wrapping}, and must be ${form}`);
}

import type { Output } from '../call';
import { PSA_KEY_TYPE_IS_KEY_PAIR } from '../values';
import type { Key } from './key';
import { kindOf } from './kinds';

/** Writes a key, or its public part, in its export form. The caller has checked the policy. */
export function exportBytes(key: Key, publicPart: boolean, output: Output): void {
  const { type, bits } = key.attributes;
  if (key.location) output.put(key.location.exportKey(key, publicPart, output.size));
  else if (publicPart && PSA_KEY_TYPE_IS_KEY_PAIR(type)) output.put(kindOf(type).publicPart(key.material, bits));
  else output.put(key.material);
}

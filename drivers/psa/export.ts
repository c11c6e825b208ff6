import type { Output } from '../keys/call';
import { invalid } from '../keys/errors';
import type { Key } from '../keys/key';
import { PSA_KEY_TYPE_IS_ASYMMETRIC } from '../keys/values';

/** Writes a key, or its public part, in its export form. The caller has checked the policy. */
export function exportBytes(key: Key, publicPart: boolean, output: Output): void {
  if (publicPart && !PSA_KEY_TYPE_IS_ASYMMETRIC(key.attributes.type))
    throw invalid('a symmetric key has no public part');
  if (key.location) output.put(key.location.exportKey(key, publicPart, output.size));
  else output.put(publicPart ? key.publicPart : key.exported);
}

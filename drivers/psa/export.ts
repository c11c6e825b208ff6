import type { Output } from '../keys/call';
import type { Key } from '../keys/key';

/** Writes a key, or its public part, in its export form. The caller has checked the policy. */
export function exportBytes(key: Key, publicPart: boolean, output: Output): void {
  if (key.location) output.put(key.location.exportKey(key, publicPart, output.size));
  else output.put(publicPart ? key.publicPart : key.exported);
}

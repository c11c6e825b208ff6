import { xorInto } from './aead-blocks';
import { bytesOf } from '../core/bytes';
import { polyval } from './libraries';

/** GCM's hash (NIST SP 800-38D, section 6.4), for a message whose length is not known at the start. */
export interface Ghash {
  /** A short last block is padded with zeros. */
  update(data: Uint8Array): void;
  digest(): Uint8Array;
  /** Wipes all that was made from the subkey. */
  destroy(): void;
}

export function createGhash(subkey: Uint8Array, expectedBytes?: number): Ghash {
  const hash = polyval().ghash.create(bytesOf(subkey), expectedBytes);
  return {
    update: (data) => void hash.update(bytesOf(data)),
    digest: () => hash.digest(),
    destroy() {
      hash.destroy();
      // noble leaves the running value, from which the subkey can be computed.
      Object.assign(hash, { s0: 0, s1: 0, s2: 0, s3: 0 });
    },
  };
}

/** Carries the running value in `state` on over the parts, each of which is padded with zeros to whole blocks. */
export function continueGhash(subkey: Uint8Array, state: Uint8Array, ...parts: readonly Uint8Array[]): void {
  const [first, ...others] = parts.filter(({ length }) => length > 0);
  if (first === undefined) return;
  const hash = createGhash(subkey);
  // Each block is XORed into the running value, so a fresh hash resumes if its first block is XORed with that value.
  xorInto(state, first.subarray(0, state.length));
  for (const data of [state, first.subarray(state.length), ...others]) hash.update(data);
  state.set(hash.digest());
  hash.destroy();
}

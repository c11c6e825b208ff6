import { ghash } from '@noble/ciphers/_polyval';
import { plainView } from './bytes';

/** GCM's hash (NIST SP 800-38D, section 6.4), for a message whose length is not known beforehand. */
export interface Ghash {
  /** A short last block is padded with zeros. */
  update(data: Uint8Array): void;
  digest(): Uint8Array;
  /** Wipes the tables that were made from the subkey. */
  destroy(): void;
}

export function createGhash(subkey: Uint8Array): Ghash {
  const hash = ghash.create(plainView(subkey));
  return {
    update: (data) => void hash.update(plainView(data)),
    digest: () => hash.digest(),
    destroy: () => hash.destroy(),
  };
}

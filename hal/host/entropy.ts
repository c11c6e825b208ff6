import { createAes, type AesStream } from './ciphers';
import { sha2Digest } from './hashes';
import { crypto } from './node-modules';

/** What makes a device's randomness repeatable. Equal numbers, bigints and their decimal strings are one seed. */
export type Seed = number | bigint | string;

/** Fills a buffer with random bytes. */
export type Entropy = (bytes: Uint8Array) => void;

/** The OS's entropy; or, given a seed, the AES-256-CTR key stream under the seed's SHA-256. */
export function createEntropy(seed: Seed | undefined): Entropy {
  if (seed === undefined) return (bytes) => void crypto().randomFillSync(bytes);
  let stream: AesStream | undefined;
  return (bytes) => {
    stream ??= createAes('ctr', sha2Digest('sha256', String(seed)), true, new Uint8Array(16));
    bytes.set(stream.update(new Uint8Array(bytes.length)));
  };
}

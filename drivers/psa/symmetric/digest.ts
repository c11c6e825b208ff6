// SHA-2 and HMAC on the accelerator. Their state lives in RAM between jobs.
import type { HsmKey } from '../../cryptoutils/encodings';
import type { Steps } from '../../framework';
import { caller } from '../../keys/call';
import { HASHES } from '../../keys/crypto-key/key-uses';
import { unsupported } from '../../keys/errors';
import { algorithmName } from '../../keys/names';
import { checkAlgorithm, Hash, type Algorithm, type HashSteps } from '../../sha2/back-end';
import { reporting } from '../../sha2/hasher';
import { backEnds, PIECE_BYTES, runJob } from './accelerator';
import { bigEndian, BlockQueue, joined } from './bytes';

/** From this many bytes on, the back end's own padding would warn that TI's driver goes wrong. */
const LONG_MESSAGE = 2 ** 29;
/** HMAC's two pads (RFC 2104). */
const INNER_PAD = 0x36;
const OUTER_PAD = 0x5c;

export function sizesOf(alg: number): Algorithm {
  const type = HASHES.findIndex((hash) => hash === alg);
  if (type >= 0) return checkAlgorithm(caller(), 'alg', type, 'hash');
  throw unsupported(`the hash ${algorithmName(alg)} is not supported. Use SHA-224, 256, 384 or 512`);
}

/** Takes in the end of a message, of any length, and writes the digest. */
function* finish(hash: Hash, rest: Uint8Array, digest: Uint8Array): Steps {
  const { blockBytes } = hash.algorithm;
  const total = hash.length + rest.length;
  const body = rest.length > PIECE_BYTES ? rest.length - (rest.length % blockBytes) : 0;
  if (body > 0) yield* backEnds.hash.absorb(hash, rest.subarray(0, body));
  if (total < LONG_MESSAGE) {
    yield* backEnds.hash.finish(caller(), hash, rest.subarray(body), digest);
    return;
  }
  // FIPS 180-4, 5.1.
  const lengthField = bigEndian(BigInt(total) * 8n, blockBytes / 8);
  const padding = new Uint8Array(blockBytes - ((total + lengthField.length) % blockBytes)).fill(0x80, 0, 1);
  yield* backEnds.hash.absorb(hash, joined(rest.subarray(body), padding, lengthField));
  digest.set(hash.bytes.subarray(0, digest.length));
}

/** The digest of the rest of a message, or with `keyed` its HMAC. `hash` is then wiped. */
export function digestOf(hash: Hash, rest: Uint8Array, keyed?: HashSteps): Uint8Array {
  const digest = new Uint8Array(hash.algorithm.digestBytes);
  runJob(reporting(caller(), keyed?.finish(caller(), hash, rest, digest) ?? finish(hash, rest, digest)));
  hash.clear();
  return digest;
}

/** A hash of a message that arrives in pieces. */
export class Digest {
  readonly hash: Hash;
  readonly queue: BlockQueue;

  /** @param keyed - The steps that make it an HMAC. */
  constructor(
    readonly alg: number,
    private readonly keyed?: HashSteps,
  ) {
    this.hash = new Hash(sizesOf(alg));
    this.queue = new BlockQueue(this.hash.algorithm.blockBytes);
  }

  update(data: Uint8Array): void {
    const blocks = this.queue.push(data);
    if (blocks.length > 0) runJob(reporting(caller(), (this.keyed ?? backEnds.hash).absorb(this.hash, blocks)));
  }

  finish(): Uint8Array {
    return digestOf(this.hash, this.queue.rest, this.keyed);
  }

  clone(): Digest {
    const copy = new Digest(this.alg);
    copy.hash.bytes.set(this.hash.bytes);
    copy.hash.length = this.hash.length;
    copy.queue.push(this.queue.rest);
    return copy;
  }

  dispose(): void {
    this.hash.clear();
    this.queue.clear();
  }
}

/** The blocks that begin an HMAC's inner and outer hashes. */
export function hmacPads(sizes: Algorithm, key: Uint8Array): [inner: Uint8Array, outer: Uint8Array] {
  const block = new Uint8Array(sizes.blockBytes);
  block.set(key.length > block.length ? digestOf(new Hash(sizes), key) : key);
  const outer = block.map((byte) => byte ^ OUTER_PAD);
  block.forEach((byte, index) => (block[index] = byte ^ INNER_PAD));
  return [block, outer];
}

/** An HMAC of a message that arrives in pieces. */
export type Hmac = Pick<Digest, 'update' | 'finish' | 'dispose'>;

export function beginHmac(hashAlg: number, key: HsmKey): Hmac {
  const keyed = backEnds.hash.hmac?.(key);
  return keyed ? new Digest(hashAlg, keyed) : new PaddedHmac(hashAlg, key as Uint8Array);
}

/** For an accelerator that only hashes. Such a chip has no assets, so the key's bytes are at hand. */
class PaddedHmac implements Hmac {
  private readonly inner: Digest;
  private readonly outerPad: Uint8Array;

  constructor(hashAlg: number, key: Uint8Array) {
    this.inner = new Digest(hashAlg);
    const [innerPad, outerPad] = hmacPads(this.inner.hash.algorithm, key);
    this.outerPad = outerPad;
    this.inner.update(innerPad);
    innerPad.fill(0);
  }

  update(data: Uint8Array): void {
    this.inner.update(data);
  }

  finish(): Uint8Array {
    return digestOf(new Hash(this.inner.hash.algorithm), joined(this.outerPad, this.inner.finish()));
  }

  dispose(): void {
    this.inner.dispose();
    this.outerPad.fill(0);
  }
}

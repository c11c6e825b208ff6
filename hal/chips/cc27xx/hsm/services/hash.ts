import { SHA2_VARIANTS, sha2Final, sha2Update, type Sha2Variant } from '../../../../crypto/sha2';
import { HsmResult, OP_HASH, OP_HMAC } from '../../hw/hsm-tokens';
import { TokenFailure, type Request, type ServiceTable } from '../service';

const VARIANTS = [SHA2_VARIANTS.sha224, SHA2_VARIANTS.sha256, SHA2_VARIANTS.sha384, SHA2_VARIANTS.sha512];
/** An estimate. */
const CYCLES_PER_BYTE = 2;
/** HMAC's two pads (RFC 2104). */
const INNER_PAD = 0x36;
const OUTER_PAD = 0x5c;

/** One part of a message, as both tokens give it. */
interface Part {
  readonly variant: Sha2Variant;
  /** How many bytes came before. */
  readonly offset: number;
  readonly data: Uint8Array;
  /** What they left; null if there were none. */
  readonly state: Uint8Array | null;
  readonly final: boolean;
  /** For the digest if the part is final, and otherwise for the state. */
  readonly output: Uint8Array;
}

function variantOf(request: Request): Sha2Variant {
  const variant = VARIANTS[request.param(0)];
  if (variant === undefined) throw new TokenFailure(HsmResult.INVALID_PARAMETER);
  return variant;
}

function partOf(request: Request): Part {
  const variant = variantOf(request);
  const { blockBytes, stateBytes, digestBytes } = variant;
  const final = request.param(1) !== 0;
  const offset = request.param(2) + request.param(3) * 2 ** 32;
  const data = request.buffer(0);
  const whole = offset % blockBytes === 0 && (final || (data.length > 0 && data.length % blockBytes === 0));
  if (!whole || !Number.isSafeInteger(offset + data.length + blockBytes))
    throw new TokenFailure(HsmResult.INVALID_LENGTH);
  const state = offset === 0 ? null : request.buffer(1, stateBytes);
  return { variant, offset, data, state, final, output: request.buffer(2, final ? digestBytes : stateBytes) };
}

function hash({ variant, offset, data, state, final }: Part): Uint8Array {
  return final ? sha2Final(variant, state, data, offset + data.length) : sha2Update(variant, state, data);
}

/** The state that leaves the HSM is the inner hash's. Without the outer one, it cannot be made into a MAC. */
function hmac(part: Part, key: Uint8Array): Uint8Array {
  const { variant, offset } = part;
  const { blockBytes } = variant;
  const block = new Uint8Array(blockBytes);
  block.set(key.length > blockBytes ? sha2Final(variant, null, key, key.length) : key);
  const keyed = (pad: number): Uint8Array =>
    sha2Update(
      variant,
      null,
      block.map((byte) => byte ^ pad),
    );
  const inner = hash({ ...part, state: part.state ?? keyed(INNER_PAD), offset: offset + blockBytes });
  return part.final ? sha2Final(variant, keyed(OUTER_PAD), inner, blockBytes + inner.length) : inner;
}

const cyclesOf = (request: Request, extraBlocks: number): number =>
  CYCLES_PER_BYTE * (request.buffer(0).length + extraBlocks * variantOf(request).blockBytes);

export const HASH_SERVICES: ServiceTable = {
  [OP_HASH]: {
    cycles: (request) => cyclesOf(request, 1),
    run(request) {
      const part = partOf(request);
      part.output.set(hash(part));
    },
  },
  [OP_HMAC]: {
    cycles: (request) => cyclesOf(request, 4),
    run(request) {
      const part = partOf(request);
      part.output.set(hmac(part, request.key(4, 3)));
    },
  },
};

// The register sequences of SHA-2 on the CC26x2's CRYPTO block. The SHA2Compute functions are not used: they resume
// SHA-224 and SHA-384 from too short a state, reject the empty message, and count bits in one word.
import {
  SHA2_ALGSEL_SHA256,
  SHA2_ALGSEL_SHA512,
  SHA2_ALGSEL_TAG,
  SHA2_MODE_SELECT_SHA224,
  SHA2_MODE_SELECT_SHA256,
  SHA2_MODE_SELECT_SHA384,
  SHA2_MODE_SELECT_SHA512,
  SHA2_RESULT_RDY,
  SHA2ClearDigestAvailableFlag,
  SHA2GetDigest,
  SHA2SelectAlgorithm,
  SHA2SetDigest,
  SHA2SetMessageLength,
  SHA2StartDMAOperation,
} from '../../../driverlib/cc26x2/sha2';
import {
  CRYPTO_HASHIOBUFCTRL_PAD_DMA_MESSAGE,
  CRYPTO_HASHMODE_NEW_HASH,
  CRYPTO_O_HASHINLENH,
  CRYPTO_O_HASHIOBUFCTRL,
  CRYPTO_O_HASHMODE,
  CRYPTO_O_IRQSET,
} from '../../../hal/chips/cc26x2/hw/crypto.generated';
import { CRYPTO_BASE } from '../../../hal/chips/cc26x2/hw/memmap.generated';
import { partOf } from '../../../hal/core/bytes';
import { machine } from '../../../hal/core/current';
import { writeReg } from '../../../hal/core/bus/hwreg';
import { cryptoAccelerator, deselectAlgorithm, MAX_TRANSFER } from '../../accelerators/cc26x2/CryptoResourceCC26XX';
import type { Steps } from '../../framework';
import type { Hash, HashBackEnd } from '../back-end';

const MODES = [
  SHA2_MODE_SELECT_SHA224,
  SHA2_MODE_SELECT_SHA256,
  SHA2_MODE_SELECT_SHA384,
  SHA2_MODE_SELECT_SHA512,
] as const;

/** From this many bytes on, the length in bits needs a second word. */
const TWO_WORD_LENGTH = 2 ** 29;

/** The most whole blocks that one transfer holds, in bytes. */
const pieceBytes = ({ algorithm }: Hash): number => MAX_TRANSFER - (MAX_TRANSFER % algorithm.blockBytes);

/** One transfer, from `hash` on. Given the message's `totalBytes`, the engine also pads. */
function* transfer(hash: Hash, data: Uint8Array, digest: Uint8Array, totalBytes: number | null): Steps {
  const { type, blockBytes, digestBytes, stateBytes } = hash.algorithm;
  SHA2ClearDigestAvailableFlag();
  SHA2SelectAlgorithm((blockBytes === 64 ? SHA2_ALGSEL_SHA256 : SHA2_ALGSEL_SHA512) | SHA2_ALGSEL_TAG);
  writeReg(CRYPTO_BASE + CRYPTO_O_HASHMODE, MODES[type] | (hash.length === 0 ? CRYPTO_HASHMODE_NEW_HASH : 0));
  if (hash.length > 0) SHA2SetDigest(hash.bytes, stateBytes);
  if (totalBytes !== null) {
    SHA2SetMessageLength((totalBytes % TWO_WORD_LENGTH) * 8);
    if (totalBytes >= TWO_WORD_LENGTH) {
      writeReg(CRYPTO_BASE + CRYPTO_O_HASHINLENH, Math.floor(totalBytes / TWO_WORD_LENGTH));
    }
    writeReg(CRYPTO_BASE + CRYPTO_O_HASHIOBUFCTRL, CRYPTO_HASHIOBUFCTRL_PAD_DMA_MESSAGE);
  }
  SHA2StartDMAOperation(data, data.length, digest, digestBytes);
  yield;
  deselectAlgorithm();
}

function* absorb(hash: Hash, blocks: Uint8Array): Steps {
  const { digestBytes, stateBytes } = hash.algorithm;
  const size = pieceBytes(hash);
  for (let offset = 0; offset < blocks.length; offset += size) {
    const piece = partOf(blocks, offset, offset + size);
    yield* transfer(hash, piece, hash.bytes, null);
    if (stateBytes > digestBytes) SHA2GetDigest(hash.bytes, stateBytes);
    hash.length += piece.length;
  }
}

/** The last block of a message that ends on a block boundary (FIPS 180-4, 5.1). */
function paddingBlock({ algorithm, length }: Hash): Uint8Array {
  const block = new Uint8Array(algorithm.blockBytes);
  block[0] = 0x80;
  new DataView(block.buffer).setBigUint64(block.length - 8, BigInt(length) * 8n);
  return block;
}

/** Warns where TI's driver would give no digest, or a wrong one. */
function warnOfSdk(fn: string, hash: Hash, restBytes: number): void {
  const { blockBytes } = hash.algorithm;
  let fault: string;
  if (hash.length + restBytes >= TWO_WORD_LENGTH) fault = 'gives a wrong digest for a message of 512 MiB or more';
  else if (restBytes > MAX_TRANSFER && restBytes % blockBytes === 0 && restBytes % pieceBytes(hash) !== blockBytes) {
    fault = `writes no digest for ${restBytes} bytes in one call. Use SHA2_addData and SHA2_finalize`;
  } else return;
  machine().diagnose('SDK_DIFFERENCE', `${fn}: the digest is right here, but TI's driver ${fault}.`);
}

function* finish(fn: string, hash: Hash, rest: Uint8Array, digest: Uint8Array): Steps {
  const total = hash.length + rest.length;
  warnOfSdk(fn, hash, rest.length);
  if (rest.length > MAX_TRANSFER) {
    const split = rest.length - 1 - ((rest.length - 1) % pieceBytes(hash));
    yield* absorb(hash, rest.subarray(0, split));
    yield* transfer(hash, rest.subarray(split), digest, total);
  } else if (rest.length > 0) yield* transfer(hash, rest, digest, total);
  // A transfer cannot be empty. For the empty message, the engine ignores a dummy byte.
  else if (total === 0) yield* transfer(hash, new Uint8Array(1), digest, 0);
  else yield* transfer(hash, paddingBlock(hash), digest, null);
}

function* signal(): Steps {
  writeReg(CRYPTO_BASE + CRYPTO_O_IRQSET, SHA2_RESULT_RDY);
  yield;
}

export const SHA2CC26X2: HashBackEnd = { accelerator: cryptoAccelerator, absorb, finish, signal };

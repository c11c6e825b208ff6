// The register sequences of CCM and GCM on the CC26x2's CRYPTO block.
import {
  AES_DMA_BUS_ERR,
  AES_DMA_IN_DONE,
  AESConfigureCCMCtrl,
  AESIntStatusRaw,
  AESReadTag,
  AESSetAuthLength,
  AESSetCtrl,
  AESSetDataLength,
  AESSetInitializationVector,
  AESStartDMAOperation,
} from '../../../driverlib/cc26x2/aes';
import { spinUntil } from '../../../driverlib/spin';
import * as hw from '../../../hal/chips/cc26x2/hw/crypto.generated';
import { CRYPTO_BASE } from '../../../hal/chips/cc26x2/hw/memmap.generated';
import { partOf } from '../../../hal/core/bytes';
import { machine } from '../../../hal/core/current';
import { writeReg } from '../../../hal/core/bus/hwreg';
import { CCM_LONG_AAD, ccmHeaderPart, counterBlock, xorInto } from '../../../hal/crypto/aead-blocks';
import type { Steps } from '../../framework';
import { BLOCK_BYTES, type AeadBackEnd, type AeadRequest, type Work } from '../back-end';
import { readBlock } from '../checks';
import { crypt, CRYPTO, pieceOf, warnIfSplit } from './AESCC26XX';
import { cbcMac, withKey } from './tag-steps';

const GCM_MODE =
  hw.CRYPTO_AESCTL_GCM_M | hw.CRYPTO_AESCTL_CTR | hw.CRYPTO_AESCTL_CTR_WIDTH_32_BIT | hw.CRYPTO_AESCTL_SAVE_CONTEXT;

/** How much associated data shares a block with its length, if CCM encodes that in six bytes. The engine cannot. */
const AAD_IN_HEADER = BLOCK_BYTES - 6;
/** How much associated data is polled in before other interrupts can run. It takes about 25 us. */
const AAD_SLICE = 256;

/** Begins a message in the engine's own CCM or GCM mode, and feeds it the associated data. */
function* begin(fn: string, request: AeadRequest): Steps {
  const { aad, input, encrypt } = request;
  warnIfSplit(fn, Math.max(aad.length, input.length));
  AESSetInitializationVector(counterBlock(request, 0));
  if (request.mode === 'CCM') AESConfigureCCMCtrl(request.nonce.length, request.macLength, encrypt);
  else AESSetCtrl(GCM_MODE | (encrypt ? hw.CRYPTO_AESCTL_DIR : 0));
  AESSetDataLength(input.length);
  AESSetAuthLength(aad.length);
  for (let offset = 0; offset < aad.length; offset += AAD_SLICE) {
    const slice = aad.subarray(offset, offset + AAD_SLICE);
    let flags = 0;
    AESStartDMAOperation(slice, slice.length, null, 0);
    spinUntil(
      `${fn} feeds in the associated data`,
      () => (flags = AESIntStatusRaw() & (AES_DMA_IN_DONE | AES_DMA_BUS_ERR)) !== 0,
    );
    if (flags & AES_DMA_BUS_ERR || offset + AAD_SLICE < aad.length) {
      // Associated data raises no result, and only a result resumes a job.
      writeReg(CRYPTO_BASE + hw.CRYPTO_O_IRQSET, hw.CRYPTO_IRQSET_RESULT_AVAIL);
      yield;
    }
  }
}

/** Moves the payload of the message that `begin` started, and reads its tag. */
function* finish({ input, output, tag }: AeadRequest): Steps {
  let offset = 0;
  do {
    // With no payload this starts nothing, and the result is that of the associated data.
    const size = pieceOf(input.length - offset);
    AESStartDMAOperation(partOf(input, offset), size, partOf(output, offset), size);
    yield;
    offset += size;
  } while (offset < input.length);
  AESReadTag(tag, BLOCK_BYTES);
}

/** What the engine's own mode cannot take in a message, and the fix; null if it can take it all. */
function exceededLimit({ mode, aad, input }: AeadRequest): string | null {
  if (aad.length + input.length === 0) return 'a message with no associated data and no input. Pass at least one byte';
  if (mode === 'GCM' || aad.length < CCM_LONG_AAD) return null;
  return `${aad.length} bytes of associated data. Pass at most ${CCM_LONG_AAD - 1}`;
}

/** As `begin`, out of CBC-MAC. GCM comes here only with an empty message, whose GHASH is 0. */
function* beginComposed(fn: string, request: AeadRequest, limit: string): Steps {
  machine().diagnose(
    'SDK_DIFFERENCE',
    `${fn}: the result is right here, but TI's driver would hang or go wrong, as the accelerator's ${request.mode} cannot take ${limit}.`,
  );
  warnIfSplit(fn, request.input.length);
  if (request.mode === 'GCM') return;
  // Block B0, and the block that holds the length of the associated data, if there is any.
  yield* cbcMac(request.tag, ccmHeaderPart(request, 0, request.aad.subarray(0, BLOCK_BYTES)).blocks);
  yield* cbcMac(request.tag, request.aad.subarray(AAD_IN_HEADER));
}

/** As `finish`, out of CTR and CBC-MAC. The plaintext is authenticated while it exists, as the work may be in place. */
function* finishComposed(fn: string, request: AeadRequest): Steps {
  const { input, output, tag, encrypt } = request;
  const chain = readBlock(fn, 'the counter', counterBlock(request, 0));
  const counterMode = { mode: 'CTR', encrypt: true, chain, continues: true } as const;
  const mask = new Uint8Array(BLOCK_BYTES);
  yield* crypt({ ...counterMode, input: mask, output: mask, length: BLOCK_BYTES });
  if (encrypt) yield* cbcMac(tag, input);
  yield* crypt({ ...counterMode, input, output, length: input.length });
  if (!encrypt) yield* cbcMac(tag, output);
  xorInto(tag, mask);
}

function transform(fn: string, request: AeadRequest): Work {
  const limit = exceededLimit(request);
  return limit === null
    ? withKey(fn, request.key, begin(fn, request), finish(request))
    : withKey(fn, request.key, beginComposed(fn, request, limit), finishComposed(fn, request));
}

export const AEADCC26XX: AeadBackEnd = { ...CRYPTO, hasSegments: false, transform };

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
import * as hw from '../../../hal/cc26x2/hw/crypto.generated';
import { CRYPTO_BASE } from '../../../hal/cc26x2/hw/memmap.generated';
import { partOf } from '../../../hal/core/bytes';
import { machine } from '../../../hal/core/current';
import { writeReg } from '../../../hal/core/hwreg';
import { cryptoAccelerator } from '../../accelerators/cc26x2/CryptoResourceCC26XX';
import type { Steps } from '../../framework';
import { BLOCK_BYTES } from '../back-end';
import { readBlock } from '../checks';
import type { AeadBackEnd, AeadTask, Work } from '../tag-back-end';
import { crypt, pieceOf, warnIfSplit } from './AESCC26XX';
import { cbcMac, withKey } from './tag-steps';

const GCM_MODE =
  hw.CRYPTO_AESCTL_GCM_M | hw.CRYPTO_AESCTL_CTR | hw.CRYPTO_AESCTL_CTR_WIDTH_32_BIT | hw.CRYPTO_AESCTL_SAVE_CONTEXT;

/** From this length of associated data, CCM encodes the length in six bytes, which the engine cannot do. */
const CCM_LONG_AAD = 0xff00;
/** How much of that data shares a block with its length. */
const AAD_IN_HEADER = BLOCK_BYTES - 6;
/** How much associated data is polled in before other interrupts get a turn: some 25 us of it. */
const AAD_SLICE = 256;

/** The counter block that encrypts the tag: CCM's A0, or GCM's J0. The payload's blocks follow it. */
function tagCounter({ mode, nonce }: AeadTask): Uint8Array {
  const block = new Uint8Array(BLOCK_BYTES);
  if (mode === 'CCM') block[0] = 14 - nonce.length;
  else block[BLOCK_BYTES - 1] = 1;
  block.set(nonce, mode === 'CCM' ? 1 : 0);
  return block;
}

/** Begins a message in the engine's own CCM or GCM mode, and feeds it the associated data. */
function* begin(fn: string, task: AeadTask): Steps {
  const { aad, input, encrypt } = task;
  warnIfSplit(fn, Math.max(aad.length, input.length));
  AESSetInitializationVector(tagCounter(task));
  if (task.mode === 'CCM') AESConfigureCCMCtrl(task.nonce.length, task.macLength, encrypt);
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
function* finish({ input, output, tag }: AeadTask): Steps {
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

/** Why the engine's own mode cannot take a message; null if it can. */
function obstacleTo({ mode, aad, input }: AeadTask): string | null {
  if (aad.length + input.length === 0) return 'a message with no associated data and no input. Pass at least one byte';
  if (mode === 'GCM' || aad.length < CCM_LONG_AAD) return null;
  return `${aad.length} bytes of associated data. Pass at most ${CCM_LONG_AAD - 1}`;
}

/** CCM's block B0, and for long associated data the block that holds its length (NIST SP 800-38C, appendix A.2). */
function ccmHeader(task: AeadTask): Uint8Array {
  const { aad, input, nonce, macLength } = task;
  const header = new Uint8Array(aad.length > 0 ? 2 * BLOCK_BYTES : BLOCK_BYTES);
  const view = new DataView(header.buffer);
  // A nonce may overwrite the top of these four bytes, but the input is then short enough.
  view.setUint32(BLOCK_BYTES - 4, input.length);
  header.set(nonce, 1);
  header[0] = (aad.length > 0 ? 0x40 : 0) | (Math.max(macLength / 2 - 1, 0) << 3) | (14 - nonce.length);
  if (aad.length > 0) {
    view.setUint16(BLOCK_BYTES, 0xfffe);
    view.setUint32(BLOCK_BYTES + 2, aad.length);
    header.set(aad.subarray(0, AAD_IN_HEADER), header.length - AAD_IN_HEADER);
  }
  return header;
}

/** As `begin`, out of CBC-MAC. GCM comes here only with an empty message, whose GHASH is 0. */
function* beginComposed(fn: string, task: AeadTask, obstacle: string): Steps {
  machine().diagnose(
    'SDK_DIFFERENCE',
    `${fn}: the result is right here, but TI's driver would hang or go wrong, as the accelerator's ${task.mode} cannot take ${obstacle}.`,
  );
  warnIfSplit(fn, task.input.length);
  if (task.mode === 'GCM') return;
  yield* cbcMac(task.tag, ccmHeader(task));
  yield* cbcMac(task.tag, task.aad.subarray(AAD_IN_HEADER));
}

/** As `finish`, out of CTR and CBC-MAC. The plaintext is authenticated while it exists, as the work may be in place. */
function* finishComposed(fn: string, task: AeadTask): Steps {
  const { input, output, tag, encrypt } = task;
  const chain = readBlock(fn, 'the counter', tagCounter(task));
  const counterMode = { mode: 'CTR', encrypt: true, chain, continues: true } as const;
  const mask = new Uint8Array(BLOCK_BYTES);
  yield* crypt({ ...counterMode, input: mask, output: mask, length: BLOCK_BYTES });
  if (encrypt) yield* cbcMac(tag, input);
  yield* crypt({ ...counterMode, input, output, length: input.length });
  if (!encrypt) yield* cbcMac(tag, output);
  tag.set(tag.map((byte, index) => byte ^ (mask[index] as number)));
}

function transform(fn: string, task: AeadTask): Work {
  const obstacle = obstacleTo(task);
  return obstacle === null
    ? withKey(fn, task.key, begin(fn, task), finish(task))
    : withKey(fn, task.key, beginComposed(fn, task, obstacle), finishComposed(fn, task));
}

export const AEADCC26XX: AeadBackEnd = { accelerator: cryptoAccelerator, transform };

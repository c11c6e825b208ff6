// CCM and GCM on the CC27xx's LAES engine, which has neither mode. As in TI's driver, GHASH is done in software.
import { ccmHeaderPart, counterBlock, gcmLengths, payloadCounter, xorInto } from '../../../hal/engines/aead-blocks';
import { continueGhash } from '../../../hal/engines/ghash';
import { laesAccelerator } from '../../accelerators/cc27xx/CryptoResourceLPF3';
import type { Steps } from '../../framework';
import { partsBackEnd, type AeadPart } from '../aead/aead-parts';
import { BLOCK_BYTES } from '../back-end';
import { cbcMac, counterMode, encryptBlocks, withLaesKey } from './laes-steps';

function* crypt(part: AeadPart): Steps {
  if (part.input.length > 0) yield* counterMode(payloadCounter(part, part.offset), part.input, part.output);
}

/** The plaintext is authenticated while it exists, as the work may be in place. */
function* ccm(part: AeadPart): Steps {
  const { tag, aad, offset, encrypt } = part;
  if (offset === 0 || aad.length > 0) {
    const { blocks, rest } = ccmHeaderPart(part, offset, aad);
    yield* cbcMac(tag, blocks);
    xorInto(tag, rest);
  }
  if (encrypt) yield* cbcMac(tag, part.input);
  yield* crypt(part);
  if (!encrypt) yield* cbcMac(tag, part.output);
  if (part.last) yield* counterMode(counterBlock(part, 0), tag, tag);
}

function* gcm(part: AeadPart): Steps {
  const { tag, encrypt } = part;
  const subkey = new Uint8Array(BLOCK_BYTES);
  try {
    yield* encryptBlocks(null, subkey, subkey);
    continueGhash(subkey, tag, part.aad, ...(encrypt ? [] : [part.input]));
    yield* crypt(part);
    continueGhash(subkey, tag, ...(encrypt ? [part.output] : []), ...(part.last ? [gcmLengths(part)] : []));
    if (part.last) yield* counterMode(counterBlock(part, 0), tag, tag);
  } finally {
    subkey.fill(0);
  }
}

export const AEADLPF3 = partsBackEnd(laesAccelerator, (_fn, part) =>
  withLaesKey(part.key as Uint8Array, part.mode === 'CCM' ? ccm(part) : gcm(part)),
);

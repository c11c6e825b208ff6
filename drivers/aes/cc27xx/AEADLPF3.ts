// CCM and GCM on the CC27xx's LAES engine, which has neither mode. As in TI's driver, GHASH is done in software.
import { ccmHeaderPart, counterBlock, gcmLengths, payloadCounter, xorInto } from '../../../hal/crypto/aead-blocks';
import { continueGhash } from '../../../hal/crypto/ghash';
import type { Steps } from '../../framework';
import { BLOCK_BYTES, type AeadBackEnd, type AeadRequest } from '../back-end';
import { partsBackEnd } from './aead-parts';
import { LAES } from './back-ends';
import { cbcMac, counterMode, encryptBlocks, withLaesKey } from './laes-steps';

function* crypt(request: AeadRequest): Steps {
  if (request.input.length > 0)
    yield* counterMode(payloadCounter(request, request.offset), request.input, request.output);
}

/** The plaintext is authenticated while it exists, as the work may be in place. */
function* ccm(request: AeadRequest): Steps {
  const { tag, aad, offset, encrypt } = request;
  if (offset === 0 || aad.length > 0) {
    const { blocks, rest } = ccmHeaderPart(request, offset, aad);
    yield* cbcMac(tag, blocks);
    xorInto(tag, rest);
  }
  if (encrypt) yield* cbcMac(tag, request.input);
  yield* crypt(request);
  if (!encrypt) yield* cbcMac(tag, request.output);
  if (request.last) yield* counterMode(counterBlock(request, 0), tag, tag);
}

function* gcm(request: AeadRequest): Steps {
  const { tag, encrypt } = request;
  const subkey = new Uint8Array(BLOCK_BYTES);
  try {
    yield* encryptBlocks(null, subkey, subkey);
    continueGhash(subkey, tag, request.aad, ...(encrypt ? [] : [request.input]));
    yield* crypt(request);
    continueGhash(subkey, tag, ...(encrypt ? [request.output] : []), ...(request.last ? [gcmLengths(request)] : []));
    if (request.last) yield* counterMode(counterBlock(request, 0), tag, tag);
  } finally {
    subkey.fill(0);
  }
}

const run = (_fn: string, request: AeadRequest): Steps<number> =>
  withLaesKey(request.key, request.mode === 'CCM' ? ccm(request) : gcm(request));

export const AEADLPF3: AeadBackEnd = { ...partsBackEnd(LAES, run), rereadsCcmNonce: true };

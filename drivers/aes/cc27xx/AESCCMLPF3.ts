// CCM on the CC27xx's LAES engine, which does not have that mode: it is built from CBC-MAC and CTR.
import { ccmHeaderPart, counterBlock, payloadCounter, xorInto } from '../../../hal/crypto/aead-blocks';
import type { Steps } from '../../framework';
import type { AeadBackEnd, AeadRequest } from '../back-end';
import { partsBackEnd } from './aead-parts';
import { LAES } from './back-ends';
import { cbcMac, counterMode, withLaesKey } from './laes-steps';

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

const run = (_fn: string, request: AeadRequest): Steps<number> => withLaesKey(request.key, ccm(request));

export const AESCCMLPF3: AeadBackEnd = { ...partsBackEnd(LAES, run), rereadsCcmNonce: true };

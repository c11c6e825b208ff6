// CMAC and CBC-MAC on the CC26x2's CRYPTO block. It has only CBC-MAC, so CMAC's last block is prepared in software.
import type { Steps } from '../../framework';
import { BLOCK_BYTES, type MacBackEnd, type MacRequest, type Work } from '../back-end';
import { maskLastBlock, tailLength } from '../mac/cmac-subkeys';
import { crypt, CRYPTO, warnIfSplit } from './AESCC26XX';
import { cbcMac, withKey } from './tag-steps';

/** The encryption of one block, from which CMAC's subkeys come. */
const ONE_BLOCK = { mode: 'ECB', encrypt: true, chain: null, continues: false, length: BLOCK_BYTES } as const;

function* polledPart(fn: string, { input, tag }: MacRequest, body: Uint8Array, lastBlock: Uint8Array): Steps {
  warnIfSplit(fn, body.length);
  if (lastBlock.length > 0) {
    yield* crypt({ ...ONE_BLOCK, input: new Uint8Array(BLOCK_BYTES), output: lastBlock });
    maskLastBlock(lastBlock, input.subarray(body.length));
  }
  // As with TI's driver, a message of one block takes no interrupt.
  if (body.length === 0) yield* cbcMac(tag, lastBlock);
}

function* rest(tag: Uint8Array, body: Uint8Array, lastBlock: Uint8Array): Steps {
  if (body.length === 0) return;
  yield* cbcMac(tag, body);
  yield* cbcMac(tag, lastBlock);
}

function absorb(fn: string, request: MacRequest): Work {
  const { key, input, endsCmac, tag } = request;
  const body = endsCmac ? input.subarray(0, input.length - tailLength(input.length)) : input;
  const lastBlock = new Uint8Array(endsCmac ? BLOCK_BYTES : 0);
  return withKey(fn, key, polledPart(fn, request, body, lastBlock), rest(tag, body, lastBlock));
}

export const AESCMACCC26XX: MacBackEnd = { ...CRYPTO, absorb };

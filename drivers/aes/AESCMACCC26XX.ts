// CMAC and CBC-MAC on the CC26x2's CRYPTO block. It has only CBC-MAC, so CMAC's last block is prepared in software.
import { cryptoEngine } from '../cryptoutils/sharedresources/CryptoResourceCC26XX';
import type { Steps } from '../cryptoutils/sharedresources/engine';
import { crypt, warnIfSplit } from './AESCC26XX';
import { BLOCK_BYTES } from './back-end';
import { maskLastBlock, tailLength } from './cmac-subkeys';
import type { MacBackEnd, MacTask, Work } from './tag-back-end';
import { cbcMac, withKey } from './tag-steps';

/** Fills `block` with the message's last 0 to 16 bytes, padded and masked with their subkey. */
function* prepareLastBlock(block: Uint8Array, tail: Uint8Array): Steps {
  const zeros = new Uint8Array(BLOCK_BYTES);
  yield* crypt({
    mode: 'ECB',
    encrypt: true,
    chain: null,
    continues: false,
    input: zeros,
    output: block,
    length: BLOCK_BYTES,
  });
  maskLastBlock(block, tail);
}

function absorb(fn: string, { key, input, endsCmac, tag }: MacTask): Work {
  const bodyLength = input.length - (endsCmac ? tailLength(input.length) : 0);
  const lastBlock = new Uint8Array(endsCmac ? BLOCK_BYTES : 0);

  function* polled(): Steps {
    warnIfSplit(fn, bodyLength);
    if (endsCmac) yield* prepareLastBlock(lastBlock, input.subarray(bodyLength));
    // As with TI's driver, a message of one block takes no interrupt.
    if (bodyLength === 0) yield* cbcMac(tag, lastBlock);
  }
  function* rest(): Steps {
    if (bodyLength === 0) return;
    yield* cbcMac(tag, input.subarray(0, bodyLength));
    yield* cbcMac(tag, lastBlock);
  }
  return withKey(fn, key, polled(), rest());
}

export const AESCMACCC26XX: MacBackEnd = { engine: cryptoEngine, absorb };

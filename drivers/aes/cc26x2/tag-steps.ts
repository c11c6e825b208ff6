// The register sequences that CCM, GCM and CMAC share on the CC26x2's CRYPTO block.
import {
  AESCBCMACClearKeys,
  AESReadTag,
  AESSetAuthLength,
  AESSetCtrl,
  AESSetDataLength,
  AESSetInitializationVector,
  AESStartDMAOperation,
} from '../../../driverlib/cc26x2/aes';
import {
  CRYPTO_AESCTL_CBC_MAC,
  CRYPTO_AESCTL_DIR,
  CRYPTO_AESCTL_SAVE_CONTEXT,
} from '../../../hal/chips/cc26x2/hw/crypto.generated';
import type { HsmKey } from '../../cryptoutils/encodings';
import { SUCCESS, type Steps } from '../../framework';
import { BLOCK_BYTES, type Work } from '../back-end';
import { keyNotLoaded, loadKey, pieceOf, release } from './AESCC26XX';

function* withKeyLoaded(key: HsmKey, polled: Steps, state: { ready: boolean }): Steps {
  try {
    if (!loadKey(key)) return;
    yield* polled;
    state.ready = true;
  } finally {
    if (!state.ready) release();
  }
}

function* untilKeyForgotten(fn: string, rest: Steps, state: { readonly ready: boolean }): Steps<number> {
  if (!state.ready) return keyNotLoaded(fn);
  try {
    yield* rest;
    return SUCCESS;
  } finally {
    release();
  }
}

/** Loads a key for both halves of a job, and forgets it in whichever half the job ends. */
export function withKey(fn: string, key: HsmKey, polled: Steps, rest: Steps): Work {
  const state = { ready: false };
  return { prelude: withKeyLoaded(key, polled, state), steps: untilKeyForgotten(fn, rest, state) };
}

/** Carries the CBC-MAC in `tag` on over `data`, which may be empty. The engine pads a short last block with zeros. */
export function* cbcMac(tag: Uint8Array, data: Uint8Array): Steps {
  for (let offset = 0; offset < data.length;) {
    const size = pieceOf(data.length - offset);
    AESCBCMACClearKeys();
    AESSetInitializationVector(tag);
    AESSetCtrl(CRYPTO_AESCTL_CBC_MAC | CRYPTO_AESCTL_SAVE_CONTEXT | CRYPTO_AESCTL_DIR);
    AESSetDataLength(size);
    AESSetAuthLength(0);
    AESStartDMAOperation(data.subarray(offset), size, null, 0);
    yield;
    AESReadTag(tag, BLOCK_BYTES);
    offset += size;
  }
}

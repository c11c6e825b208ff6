// The register sequences of AES on the CC26x2's CRYPTO block.
import {
  AES_ALGSEL_AES,
  AES_DMA_IN_DONE,
  AES_KEY_AREA_6,
  AES_KEY_AREA_7,
  AES_SUCCESS,
  AESIntDisable,
  AESInvalidateKey,
  AESReadFromKeyStore,
  AESReadNonAuthenticationModeIV,
  AESSelectAlgorithm,
  AESSetCtrl,
  AESSetDataLength,
  AESSetInitializationVector,
  AESStartDMAOperation,
  AESWriteToKeyStore,
} from '../../../driverlib/cc26x2/aes';
import {
  CRYPTO_AESCTL_CBC,
  CRYPTO_AESCTL_CTR,
  CRYPTO_AESCTL_CTR_WIDTH_128_BIT,
  CRYPTO_AESCTL_DIR,
  CRYPTO_AESCTL_SAVE_CONTEXT,
} from '../../../hal/chips/cc26x2/hw/crypto.generated';
import { partOf } from '../../../hal/core/bytes';
import { machine } from '../../../hal/core/current';
import { cryptoAccelerator, deselectAlgorithm, MAX_TRANSFER } from '../../accelerators/cc26x2/CryptoResourceCC26XX';
import type { HsmKey } from '../../cryptoutils/encodings';
import { callFailed, ERROR, SUCCESS, type Steps } from '../../framework';
import { BLOCK_BYTES, type AesBackEnd, type CipherBackEnd, type CipherMode, type CipherRequest } from '../back-end';

const PIECE_BYTES = MAX_TRANSFER - (MAX_TRANSFER % BLOCK_BYTES);

/** How many of the bytes that are left go into the next DMA transfer. */
export const pieceOf = (left: number): number => (left > MAX_TRANSFER ? PIECE_BYTES : left);

const MODE_BITS: Readonly<Record<CipherMode, number>> = {
  ECB: 0,
  CBC: CRYPTO_AESCTL_CBC,
  CTR: CRYPTO_AESCTL_CTR | CRYPTO_AESCTL_CTR_WIDTH_128_BIT,
};

/** The drivers' key goes to area 6, and a long one fills area 7 too. */
function forgetKey(): void {
  AESInvalidateKey(AES_KEY_AREA_6);
  AESInvalidateKey(AES_KEY_AREA_7);
}

/** Ends a job: no key stays in the key store, and the DMA is disconnected. */
export function release(): void {
  forgetKey();
  deselectAlgorithm();
}

/** Puts a key into the AES engine, by way of the key store, and connects the DMA to that engine. */
export function loadKey(key: HsmKey): boolean {
  const bytes = key as Uint8Array; // This chip has no asset store.
  forgetKey();
  if (AESWriteToKeyStore(bytes, bytes.length, AES_KEY_AREA_6) !== AES_SUCCESS) return false;
  AESIntDisable(AES_DMA_IN_DONE);
  AESSelectAlgorithm(AES_ALGSEL_AES);
  return AESReadFromKeyStore(AES_KEY_AREA_6) === AES_SUCCESS;
}

/** Gives the status of a call whose `loadKey` failed. */
export function keyNotLoaded(fn: string): number {
  // A bus error stops the DMA until it is reset.
  cryptoAccelerator().hardware.reset();
  return callFailed(fn, ERROR, "the key did not reach the accelerator's key store");
}

export function warnIfSplit(fn: string, length: number): void {
  if (length <= MAX_TRANSFER) return;
  machine().diagnose(
    'SDK_DIFFERENCE',
    `${fn}: ${length} bytes are more than one DMA transfer holds. They are split here, but TI's driver would give a wrong result. Pass at most ${PIECE_BYTES} bytes a call.`,
  );
}

/** Encrypts or decrypts with the key that is loaded. */
export function* crypt(request: Omit<CipherRequest, 'key'>): Steps {
  const { input, output, length, chain } = request;
  const control = MODE_BITS[request.mode] | (request.encrypt ? CRYPTO_AESCTL_DIR : 0);
  for (let offset = 0; offset < length;) {
    const size = pieceOf(length - offset);
    const savesChain = chain !== null && (request.continues || offset + size < length);
    if (chain !== null) AESSetInitializationVector(chain);
    AESSetCtrl(control | (savesChain ? CRYPTO_AESCTL_SAVE_CONTEXT : 0));
    AESSetDataLength(size);
    AESStartDMAOperation(partOf(input, offset), size, partOf(output, offset), size);
    yield;
    if (savesChain) AESReadNonAuthenticationModeIV(chain);
    offset += size;
  }
}

function* transform(fn: string, request: CipherRequest): Steps<number> {
  warnIfSplit(fn, request.length);
  try {
    if (!loadKey(request.key)) return keyNotLoaded(fn);
    yield* crypt(request);
    return SUCCESS;
  } finally {
    release();
  }
}

/** It takes keys of every length, and buffers at any address. */
export const CRYPTO: AesBackEnd = { name: 'the CRYPTO block', accelerator: cryptoAccelerator };

export const AESCC26XX: CipherBackEnd = { ...CRYPTO, transform };

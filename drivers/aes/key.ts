// An AES operation's key, from the caller's CryptoKey to the request.
import { checkBytes, invalidArgument } from '../../hal/core/arguments';
import { partOf } from '../../hal/core/bytes';
import { SimulatorError } from '../../hal/core/errors';
import { CryptoKey_KEYSTORE, type CryptoKey } from '../cryptoutils/CryptoKey';
import { baseEncoding, type HsmKey } from '../cryptoutils/encodings';
import { callFailed, SUCCESS } from '../framework';
import type { KeyUse } from '../keys/crypto-key/key-uses';
import { oneStatus, StoredKey } from '../keys/crypto-key/stored-key';
import { watchKeyBetweenCalls } from '../monitors/keys';
import type { AesBackEnd } from './back-end';
import { AES_STATUS_KEYSTORE_GENERIC_ERROR, AES_STATUS_KEYSTORE_INVALID_ID } from './types';

/** For a stored key. As on the board, a wrong policy counts as an invalid id. */
const STATUSES = { ...oneStatus(AES_STATUS_KEYSTORE_INVALID_ID), unsuitable: AES_STATUS_KEYSTORE_GENERIC_ERROR };

/** The bytes of a plaintext key. Their length must be one that AES has, and that the back end takes. */
export function checkKeyBytes(fn: string, key: CryptoKey, backEnd: AesBackEnd): Uint8Array {
  const { keyMaterial, keyLength } = key.u.plaintext;
  if (keyLength !== 16 && keyLength !== 24 && keyLength !== 32) {
    throw invalidArgument(fn, "the key's length", '16, 24 or 32 bytes', keyLength);
  }
  const fault = backEnd.keyFault?.(keyLength, false);
  if (fault) throw new SimulatorError('INVALID_ARGUMENT', `${fn}: ${fault}.`);
  return partOf(checkBytes(fn, "the key's material", keyMaterial, keyLength), 0, keyLength);
}

export class AesKey<B extends AesBackEnd> {
  /** Null unless the key is in the key store. */
  readonly stored: StoredKey | null;
  /** Whether a call has run with it, so that a segmented operation reports a key once. */
  used = false;
  /** Reports that the bytes have changed since the last call. */
  watch: ((fn: string) => void) | undefined;

  constructor(
    fn: string,
    public struct: CryptoKey,
    readonly backEnd: B,
  ) {
    this.stored = baseEncoding(struct) === CryptoKey_KEYSTORE ? new StoredKey(fn, 'the key', struct, STATUSES) : null;
  }

  /** Keeps the key for a segmented operation. As TI's drivers do, it copies the struct but not the bytes. */
  keep(fn: string): this {
    const { encoding, u } = this.struct;
    this.struct = { encoding, u: { plaintext: { ...u.plaintext }, keyStore: { ...u.keyStore } } };
    this.watch = watchKeyBetweenCalls(fn, this.struct);
    return this;
  }

  /**
   * Puts the key into a request, and gives the status.
   * @param useOf - Says what the policy of a stored key must allow.
   */
  loadInto<R extends { key: HsmKey }>(fn: string, request: R, useOf: (request: R) => KeyUse): number {
    const { backEnd, stored } = this;
    if (stored === null) {
      const bytes = checkKeyBytes(fn, this.struct, backEnd);
      request.key = backEnd.copiesOperands ? new Uint8Array(bytes) : bytes;
      return SUCCESS;
    }
    const key = stored.fetch(fn, useOf(request));
    if (typeof key === 'number') return key;
    const fault = 'asset' in key ? null : backEnd.keyFault?.(key.length, true);
    if (fault) return callFailed(fn, AES_STATUS_KEYSTORE_GENERIC_ERROR, fault);
    request.key = key;
    return SUCCESS;
  }
}

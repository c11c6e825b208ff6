// AES, MACs and hashes, each of one whole message in one token.
import * as tokens from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { checkLength, checkStruct } from '../../../hal/core/arguments';
import { keyOperand, NO_BUFFER } from '../../accelerators/cc27xx/hsm-token';
import { aeadToken } from '../../aes/cc27xx/AEADLPF3HSM';
import { CryptoUtils_buffersMatch } from '../../cryptoutils/CryptoUtils';
import type { HsmKey } from '../../cryptoutils/encodings';
import { checkApart } from '../../framework';
import { beginEncryption } from '../../monitors/nonces';
import { ask, bytesOf, call, callForStatus, choose, failure, invalid, requireRange, unsupported } from './call';
import * as bm from './constants';
import {
  aesModeOf,
  aesPolicy,
  goesForward,
  HASHES,
  macOf,
  macPolicy,
  requireAesKeyLength,
  requireAsset,
} from './modes';
import type {
  HSMBareMetal_AESOperationStruct,
  HSMBareMetal_HASHOperationStruct,
  HSMBareMetal_MACOperationStruct,
} from './structs';

type AesOperation = Readonly<HSMBareMetal_AESOperationStruct>;

const BLOCK = bm.HSMBAREMETAL_AES_BLOCK_SIZE;
const GCM_IV_BYTES = 12;
const MIN_TAG_BYTES = 4;
/** The hash tokens' parameters for a final part with nothing before it. */
const WHOLE_MESSAGE = [1, 0, 0];
const IN_STORE = { [bm.HSMBareMetal_KEY_INPUT_PLAINTEXT]: false, [bm.HSMBareMetal_KEY_INPUT_ASSETSTORE]: true };
const SEGMENTED = {
  [bm.HSMBareMetal_HASH_TYPE_INIT_TO_FINAL]: false,
  [bm.HSMBareMetal_HASH_TYPE_CONT_TO_FINAL]: true,
  [bm.HSMBareMetal_HASH_TYPE_INIT_TO_CONT]: true,
  [bm.HSMBareMetal_HASH_TYPE_CONT_TO_CONT]: true,
};

/** It may ask the HSM, so every other member is checked first. */
function aesKeyOf(fn: string, operation: AesOperation): HsmKey {
  const { key, keyLength, keyAssetID, isKeyInAssetStore, operationMode, operationDirection } = operation;
  requireAesKeyLength(fn, keyLength);
  if (!choose(fn, 'isKeyInAssetStore', isKeyInAssetStore, IN_STORE, 'an HSMBareMetal_KEY_INPUT_*')) {
    return bytesOf(fn, 'key', key, keyLength);
  }
  const length = requireAsset(checkLength(fn, 'keyAssetID', keyAssetID), aesPolicy(operationMode, operationDirection));
  if (length !== keyLength) throw failure(`keyLength is ${keyLength}, but the asset has ${length} bytes`);
  return { asset: keyAssetID };
}

interface Message {
  readonly encrypt: boolean;
  readonly input: Uint8Array;
  readonly output: Uint8Array;
}

function cipher(
  fn: string,
  mode: keyof typeof tokens.HsmCipherMode,
  operation: AesOperation,
  { encrypt, input, output }: Message,
): void {
  if (input.length === 0) throw invalid(`inputLength is 0, but ${mode} needs some input`);
  if (mode !== 'CTR' && input.length % BLOCK !== 0) {
    throw invalid(`inputLength is ${input.length}, but ${mode} takes whole blocks of ${BLOCK} bytes`);
  }
  let [iv, chain]: [Uint8Array, Uint8Array] = [NO_BUFFER, NO_BUFFER];
  if (mode !== 'ECB') {
    requireRange(fn, 'ivLength', operation.ivLength, mode === 'CTR' ? 1 : BLOCK, BLOCK);
    [iv, chain] = [bytesOf(fn, 'iv', operation.iv, operation.ivLength), new Uint8Array(BLOCK)];
    checkApart(fn, 'iv and output', iv, output);
    chain.set(iv);
  }
  const key = aesKeyOf(fn, operation);
  const { param, buffer } = keyOperand(key);
  const commit = beginEncryption(encrypt && mode === 'CTR')?.counter(fn, key, chain, 0, input);
  ask(tokens.OP_AES_CIPHER, [param, tokens.HsmCipherMode[mode], Number(encrypt)], [buffer, chain, input, output]);
  iv.set(chain.subarray(0, iv.length));
  commit?.(output);
}

function nonceOf(fn: string, mode: 'CCM' | 'GCM', operation: AesOperation): Uint8Array {
  const { nonce, nonceLength, iv, ivLength, inputLength } = operation;
  if (mode === 'GCM') {
    requireRange(fn, 'ivLength', ivLength, GCM_IV_BYTES);
    return bytesOf(fn, 'iv', iv, ivLength);
  }
  requireRange(fn, 'nonceLength', nonceLength, 7, 13);
  if (inputLength >= 256 ** (BLOCK - 1 - nonceLength)) {
    throw invalid(`a nonce of ${nonceLength} bytes leaves no room to count ${inputLength} of input. Use a shorter one`);
  }
  return bytesOf(fn, 'nonce', nonce, nonceLength);
}

function aead(fn: string, mode: 'CCM' | 'GCM', operation: AesOperation, { encrypt, input, output }: Message): void {
  const { macLength, aadLength } = operation;
  const nonce = nonceOf(fn, mode, operation);
  requireRange(fn, 'macLength', macLength, MIN_TAG_BYTES, BLOCK);
  if (mode === 'CCM' && macLength % 2 !== 0) throw invalid(`macLength is ${macLength}, but CCM's is even`);
  const [mac, aad] = [bytesOf(fn, 'mac', operation.mac, macLength), bytesOf(fn, 'aad', operation.aad, aadLength)];
  if (encrypt) checkApart(fn, 'mac and output', mac, output);
  const shape = { mode, nonce, aadLength, payloadLength: input.length, macLength };
  // The caller sees no plaintext until it has been authenticated.
  const [tag, result] = [new Uint8Array(BLOCK), encrypt ? output : new Uint8Array(input.length)];
  const key = aesKeyOf(fn, operation);
  const commit = beginEncryption(encrypt)?.nonce(fn, key, mode, nonce);
  ask(...aeadToken({ ...shape, encrypt, key, offset: 0, last: true, tag, aad, input, output: result }));
  if (encrypt) mac.set(tag.subarray(0, macLength));
  else if (CryptoUtils_buffersMatch(mac, tag, macLength)) output.set(result);
  else throw failure("the tag does not match. The key, nonce, associated data, input or tag is not the sender's");
  commit?.();
}

/**
 * Encrypts or decrypts one whole message. If it fails, nothing is written.
 * @param operationStruct - The mode, the direction, the key and the buffers.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_INVALID_INPUT_PARAMETERS} for a bad mode,
 * direction or length; {@link HSMBAREMETAL_STATUS_ERROR} for a wrong tag, or an asset that is gone or not of this mode,
 * direction and length; or {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_AESOperation(operationStruct: HSMBareMetal_AESOperationStruct): number {
  const fn = 'HSMBareMetal_AESOperation';
  return call(fn, () => {
    const operation = { ...checkStruct(fn, 'operationStruct', operationStruct) };
    const mode = aesModeOf(fn, 'operationMode', operation.operationMode);
    const message = {
      encrypt: goesForward(fn, operation.operationDirection),
      input: bytesOf(fn, 'input', operation.input, operation.inputLength),
      output: bytesOf(fn, 'output', operation.output, operation.inputLength),
    };
    if (mode === 'CCM' || mode === 'GCM') aead(fn, mode, operation, message);
    else cipher(fn, mode, operation, message);
  });
}

/**
 * Makes or checks the MAC of one whole message, with a key from {@link HSMBareMetal_AssetOperation}.
 * @param operationStruct - The algorithm, the direction, the asset, the message and its MAC.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_INVALID_MAC} if the MAC does not match;
 * {@link HSMBAREMETAL_STATUS_INVALID_INPUT_PARAMETERS} for a bad mode, direction or `macLength`, or CBC-MAC of nothing;
 * {@link HSMBAREMETAL_STATUS_ERROR} if the asset is gone or not for this mode; or
 * {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_MACOperation(operationStruct: HSMBareMetal_MACOperationStruct): number {
  const fn = 'HSMBareMetal_MACOperation';
  return callForStatus(fn, () => {
    const { keyAssetID, macLength, operationMode, ...rest } = checkStruct(fn, 'operationStruct', operationStruct);
    const { variant, length } = macOf(fn, 'operationMode', operationMode);
    const makes = goesForward(fn, rest.operationDirection);
    requireRange(fn, 'macLength', macLength, 1, length);
    const [input, mac] = [bytesOf(fn, 'input', rest.input, rest.inputLength), bytesOf(fn, 'mac', rest.mac, macLength)];
    const plainCbc = operationMode === bm.HSMBareMetal_MAC_MODE_CBC_MAC;
    if (plainCbc && input.length === 0) throw invalid('inputLength is 0, but CBC-MAC needs some input');
    requireAsset(checkLength(fn, 'keyAssetID', keyAssetID), macPolicy(operationMode));
    const tag = new Uint8Array(length);
    if (variant === null) ask(tokens.OP_AES_MAC, [keyAssetID, Number(!plainCbc)], [NO_BUFFER, tag, input]);
    else ask(tokens.OP_HMAC, [variant, ...WHOLE_MESSAGE, keyAssetID], [input, NO_BUFFER, tag, NO_BUFFER]);
    if (makes) mac.set(tag.subarray(0, macLength));
    return CryptoUtils_buffersMatch(mac, tag, macLength)
      ? bm.HSMBAREMETAL_STATUS_SUCCESS
      : bm.HSMBAREMETAL_STATUS_INVALID_MAC;
  });
}

/**
 * Hashes one whole message.
 * @param operationStruct - The algorithm, the message, and room for the whole digest.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_INVALID_INPUT_PARAMETERS} for a bad mode,
 * type or `totalInputLength`; {@link HSMBAREMETAL_STATUS_FEATURE_NOT_SUPPORTED} for a segment;
 * {@link HSMBAREMETAL_STATUS_ERROR} if the HSM fails; or {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_HASHOperation(operationStruct: HSMBareMetal_HASHOperationStruct): number {
  const fn = 'HSMBareMetal_HASHOperation';
  return call(fn, () => {
    const { operationMode, operationType, totalInputLength, ...rest } = checkStruct(
      fn,
      'operationStruct',
      operationStruct,
    );
    const { variant, length } = choose(fn, 'operationMode', operationMode, HASHES, 'an HSMBareMetal_HASH_MODE_*');
    if (choose(fn, 'operationType', operationType, SEGMENTED, 'HSMBareMetal_HASH_TYPE_INIT_TO_FINAL')) {
      throw unsupported(
        "this module has no segmented operations. Hash the whole message, or use the SHA2 driver's SHA2_addData",
      );
    }
    const input = bytesOf(fn, 'input', rest.input, rest.inputLength);
    if (totalInputLength !== 0) requireRange(fn, 'totalInputLength', totalInputLength, input.length);
    ask(tokens.OP_HASH, [variant, ...WHOLE_MESSAGE], [input, NO_BUFFER, bytesOf(fn, 'digest', rest.digest, length)]);
  });
}

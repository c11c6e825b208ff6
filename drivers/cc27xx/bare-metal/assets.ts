// Puts symmetric keys in the asset store, with or without blobs, and frees them.
import * as tokens from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { checkBool, checkLength, checkRef, checkStruct } from '../../../hal/core/arguments';
import type { Ref } from '../../../hal/core/ref';
import { submitPolled } from '../../accelerators/cc27xx/hsm-token';
import { checkApart, checkWritable, critical, withCleanup } from '../../framework';
import {
  ask,
  bytesOf,
  call,
  callForStatus,
  choose,
  failure,
  invalid,
  errorOf,
  requireRange,
  unsupported,
} from './call';
import * as bm from './constants';
import { aesModeOf, aesPolicy, macOf, macPolicy, requireAesKeyLength, requireAsset } from './modes';
import type { HSMBareMetal_AssetOperationStruct, HSMBareMetal_AssetPairStruct } from './structs';

/** Bound into every blob, so it must never change. */
const BLOB_CONTEXT = Uint8Array.from('HSMBareMetal', (letter) => letter.charCodeAt(0));
const MAX_HMAC_KEY_BYTES = 255;
const BLOB_NAMES = ['encGenKeyBlob', 'decVrfyKeyBlob'] as const;
const BLOB_USES = {
  [bm.HSMBareMetal_ASSET_OPERATION_TYPE_LOAD_PLAINTEXT]: 'none',
  [bm.HSMBareMetal_ASSET_OPERATION_TYPE_LOAD_IMPORT_KEY_BLOB]: 'read',
  [bm.HSMBareMetal_ASSET_OPERATION_TYPE_LOAD_EXPORT_KEY_BLOB]: 'written',
} as const;

/**
 * @param keyLength - The bytes in a key.
 * @returns The bytes in its blob, which has 16 more.
 */
export function HSM_KEYBLOB_SIZE(keyLength: number): number {
  return bm.HSMBAREMETAL_AES_BLOCK_SIZE + checkLength('HSM_KEYBLOB_SIZE', 'keyLength', keyLength);
}

/** One policy for each asset that the key needs. */
function policiesOf(fn: string, operation: HSMBareMetal_AssetOperationStruct): number[] {
  const { algorithm, aesOperationMode, macOperationMode, keyLength } = operation;
  switch (checkLength(fn, 'algorithm', algorithm)) {
    case bm.HSMBareMetal_OPERATION_ALGO_AES:
      aesModeOf(fn, 'aesOperationMode', aesOperationMode);
      requireAesKeyLength(fn, keyLength);
      return [
        aesPolicy(aesOperationMode, bm.HSMBareMetal_OPERATION_DIR_ENC_GEN),
        aesPolicy(aesOperationMode, bm.HSMBareMetal_OPERATION_DIR_DEC_VRFY),
      ];
    case bm.HSMBareMetal_OPERATION_ALGO_MAC:
      if (macOf(fn, 'macOperationMode', macOperationMode).variant === null) requireAesKeyLength(fn, keyLength);
      else requireRange(fn, 'keyLength', keyLength, 1, MAX_HMAC_KEY_BYTES);
      return [macPolicy(macOperationMode)];
    case bm.HSMBareMetal_OPERATION_ALGO_ECC:
      throw unsupported('this module puts no curve key in the asset store. Use PSA, or a plaintext key');
    default:
      throw invalid(`algorithm is ${algorithm}. Set it to HSMBareMetal_OPERATION_ALGO_AES or _MAC`);
  }
}

function pointersOf(fn: string, name: string, pair: HSMBareMetal_AssetPairStruct): [Ref<number>, Ref<number>] {
  const { encGenKeyAssetID, decVrfyKeyAssetID } = checkStruct(fn, name, pair);
  return [checkRef(fn, 'encGenKeyAssetID', encGenKeyAssetID), checkRef(fn, 'decVrfyKeyAssetID', decVrfyKeyAssetID)];
}

/** Makes an empty asset for each policy, and deletes them all if `use` throws. */
function withNewAssets(length: number, policies: number[], use: (ids: number[]) => void): void {
  const ids: number[] = [];
  const create = (): void => {
    // A handler's exception must not come between the reply and the note of its id.
    for (const policy of policies) critical(() => ids.push(...ask(tokens.OP_ASSET_CREATE, [length, policy])));
    use(ids);
  };
  const deleteAll = (): void => ids.forEach((id) => submitPolled(tokens.OP_ASSET_DELETE, [id], []));
  withCleanup(create, (failed) => failed && critical(deleteAll));
}

function unwrap(id: number, blob: Uint8Array): void {
  const { result } = submitPolled(tokens.OP_ASSET_UNWRAP, [id], [BLOB_CONTEXT, blob]);
  if (result === tokens.HsmResult.INVALID_PARAMETER)
    throw failure('the bytes are not a key blob that this release knows');
  if (result !== tokens.HsmResult.SUCCESS) throw errorOf(result);
}

/**
 * Puts a key in the asset store: as two assets for AES, one for each direction, or as one for a MAC. Each serves only
 * the mode given. If it fails, no asset is left and no id or blob is written.
 * @param operationStruct - The key or its blobs, what it is for, and where its ids go. Both ids need a `ref`, and for
 * AES not the same one.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_INVALID_INPUT_PARAMETERS} for a bad
 * algorithm, mode, type or length, or a shared `ref`; {@link HSMBAREMETAL_STATUS_FEATURE_NOT_SUPPORTED} for a curve
 * key; {@link HSMBAREMETAL_STATUS_ERROR} for a full store, a bad blob, or a blob with no HUK; or
 * {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_AssetOperation(operationStruct: HSMBareMetal_AssetOperationStruct): number {
  const fn = 'HSMBareMetal_AssetOperation';
  return call(fn, () => {
    const { keyLength, keyBlobs, keyAssetIDs, operationType } = checkStruct(fn, 'operationStruct', operationStruct);
    const policies = policiesOf(fn, operationStruct);
    const blobUse = choose(fn, 'operationType', operationType, BLOB_USES, 'an HSMBareMetal_ASSET_OPERATION_TYPE_*');
    const generated = checkBool(fn, 'isKeyGenerated', operationStruct.isKeyGenerated);
    if (generated) checkWritable(fn, 'operationStruct', operationStruct);
    const [forward, backward] = pointersOf(fn, 'keyAssetIDs', keyAssetIDs);
    if (policies.length > 1 && forward === backward)
      throw invalid('an AES key has two assets. Give each id its own ref()');
    const key = generated || blobUse === 'read' ? null : bytesOf(fn, 'key', operationStruct.key, keyLength);
    const blobs = BLOB_NAMES.slice(0, blobUse === 'none' ? 0 : policies.length).map((name) =>
      bytesOf(fn, name, checkStruct(fn, 'keyBlobs', keyBlobs)[name], HSM_KEYBLOB_SIZE(keyLength)),
    );
    if (blobUse === 'written' && blobs[0] && blobs[1]) checkApart(fn, BLOB_NAMES.join(' and '), blobs[0], blobs[1]);

    withNewAssets(keyLength, policies, (ids) => {
      const [first = 0, second = first] = ids;
      if (blobUse === 'read') blobs.forEach((blob, at) => unwrap(ids[at] as number, blob));
      else {
        if (key === null) ask(tokens.OP_ASSET_GENERATE, [first]);
        else ask(tokens.OP_ASSET_LOAD, [first], [key]);
        if (second !== first) ask(tokens.OP_ASSET_COPY, [second, first]);
      }
      if (blobUse === 'written') {
        const made = blobs.map(({ length }) => new Uint8Array(length));
        made.forEach((blob, at) => ask(tokens.OP_ASSET_WRAP, [ids[at] as number], [BLOB_CONTEXT, blob]));
        made.forEach((blob, at) => blobs[at]?.set(blob));
      }
      [forward.value, backward.value] = [first, second];
      if (generated) operationStruct.key = null;
    });
  });
}

/** Deletes the asset that all these pointers name, and zeroes them. */
function free(...pointers: [Ref<number>, ...Ref<number>[]]): void {
  const id = pointers[0].value;
  requireAsset(id);
  critical(() => {
    ask(tokens.OP_ASSET_DELETE, [id]);
    for (const pointer of pointers) pointer.value = 0;
  });
}

/**
 * Frees one asset.
 * @param keyAssetID - Holds its id, which becomes 0.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_ERROR} if the id names none of this module's
 * assets; or {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_freeKeyAsset(keyAssetID: Ref<number>): number {
  const fn = 'HSMBareMetal_freeKeyAsset';
  return call(fn, () => {
    checkLength(fn, 'keyAssetID.value', checkRef(fn, 'keyAssetID', keyAssetID).value);
    free(keyAssetID);
  });
}

/**
 * Frees both assets of a key, or a MAC key's one. If one fails, the other is still freed.
 * @param keyAssetPair - The ids that {@link HSMBareMetal_AssetOperation} wrote. Each that is freed becomes 0.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_ERROR} if either id names none of this
 * module's assets; or {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_freeAssetPair(keyAssetPair: HSMBareMetal_AssetPairStruct): number {
  const fn = 'HSMBareMetal_freeAssetPair';
  return callForStatus(fn, () => {
    const [forward, backward] = pointersOf(fn, 'keyAssetPair', keyAssetPair);
    checkLength(fn, 'encGenKeyAssetID.value', forward.value);
    checkLength(fn, 'decVrfyKeyAssetID.value', backward.value);
    if (forward.value === backward.value) return call(fn, () => free(forward, backward));
    return call(fn, () => free(forward)) | call(fn, () => free(backward));
  });
}

// Starting and stopping the module, the hardware unique key and random numbers.
import * as tokens from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { checkLength, checkRef, checkStruct } from '../../../hal/core/arguments';
import type { Ref } from '../../../hal/core/ref';
import { submitPolled } from '../../accelerators/cc27xx/hsm-token';
import { initStruct } from '../../framework';
import { bootedCall, hsmCall } from '../hsm-call';
import {
  ask,
  bytesOf,
  call,
  callForStatus,
  choose,
  clock,
  failure,
  invalid,
  errorOf,
  requireRange,
  state,
} from './call';
import * as bm from './constants';
import { HSM_IS_SIZE_MULTIPLE_OF_RAW_BLOCK, HSM_IS_SIZE_MULTIPLE_OF_WORD } from './ecc-utility';
import type { HSMBareMetal_RNGOperationStruct, HSMBareMetal_systemInfoVersionStruct } from './structs';

const RAW_BLOCK_BYTES = 256;
const SOURCES = {
  [bm.ENTROPY_TYPE_DRBG]: tokens.RANDOM_DRBG,
  [bm.ENTROPY_TYPE_CRNG]: tokens.RANDOM_RAW,
  [bm.ENTROPY_TYPE_TRNG]: tokens.RANDOM_RAW,
};
const NOISE_MODES = { [bm.NRBG_TYPE_CRNG]: true, [bm.NRBG_TYPE_TRNG]: true };

/**
 * Boots the HSM and keeps its clock on.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}, on a second call too; {@link HSMBAREMETAL_STATUS_ERROR} with no valid
 * firmware.
 */
export function HSMBareMetal_init(): number {
  return bootedCall('HSMBareMetal_init', () => clock.hold(true));
}

/**
 * Undoes {@link HSMBareMetal_init}. Assets are kept.
 * @returns Always {@link HSMBAREMETAL_STATUS_SUCCESS}.
 */
export function HSMBareMetal_deInit(): number {
  return hsmCall('HSMBareMetal_deInit', () => clock.hold(false));
}

/**
 * @returns {@link HSMBAREMETAL_STATUS_HSM_ALREADY_INITIALIZED} or {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}, and
 * never 0.
 */
export function HSMBareMetal_checkHSMStatus(): number {
  return hsmCall('HSMBareMetal_checkHSMStatus', () =>
    clock.held ? bm.HSMBAREMETAL_STATUS_HSM_ALREADY_INITIALIZED : bm.HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED,
  );
}

/**
 * Asks which firmware the HSM runs.
 * @param firmwareVersionStruct - Gets its version.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_ERROR} if the HSM fails; or
 * {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_getHSMFirmwareVersion(
  firmwareVersionStruct: HSMBareMetal_systemInfoVersionStruct,
): number {
  const fn = 'HSMBareMetal_getHSMFirmwareVersion';
  return call(fn, () => {
    checkStruct(fn, 'firmwareVersionStruct', firmwareVersionStruct);
    const [major = 0, minor = 0, patch = 0] = ask(tokens.OP_SYSTEM_INFO, []);
    initStruct(fn, firmwareVersionStruct, { major, minor, patch });
  });
}

/**
 * Has the HSM draw the hardware unique key, which key blobs need.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS} once in a device's life, and then
 * {@link HSMBAREMETAL_STATUS_HUK_ALREADY_PROVISIONED}; {@link HSMBAREMETAL_STATUS_ERROR} if the HSM fails; or
 * {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_provisionHUK(): number {
  return callForStatus('HSMBareMetal_provisionHUK', () => {
    const { result } = submitPolled(tokens.OP_PROVISION_HUK, [], []);
    if (result === tokens.HsmResult.ALREADY_PROVISIONED) return bm.HSMBAREMETAL_STATUS_HUK_ALREADY_PROVISIONED;
    if (result !== tokens.HsmResult.SUCCESS) throw errorOf(result);
    return bm.HSMBAREMETAL_STATUS_SUCCESS;
  });
}

/**
 * Finds the id of a static asset. Asking whether there is a hardware unique key leaves no diagnostic.
 * @param assetNumber - {@link HSMBAREMETAL_HUK_ASSET_NUMBER}, which is the only one.
 * @param assetId - Gets the id, if the asset is there.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_ERROR} if it is not there; or
 * {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_searchStaticAsset(assetNumber: number, assetId: Ref<number>): number {
  const fn = 'HSMBareMetal_searchStaticAsset';
  return callForStatus(fn, () => {
    checkRef(fn, 'assetId', assetId);
    const { result, values } = submitPolled(tokens.OP_ASSET_SEARCH, [checkLength(fn, 'assetNumber', assetNumber)], []);
    if (result === tokens.HsmResult.INVALID_ASSET) {
      if (assetNumber === bm.HSMBAREMETAL_HUK_ASSET_NUMBER) return bm.HSMBAREMETAL_STATUS_ERROR;
      throw failure('the only static asset is HSMBAREMETAL_HUK_ASSET_NUMBER');
    }
    if (result !== tokens.HsmResult.SUCCESS) throw errorOf(result);
    assetId.value = values[0] ?? 0;
    return bm.HSMBAREMETAL_STATUS_SUCCESS;
  });
}

/**
 * Fills a buffer with random bytes.
 * @param operationStruct - The buffer, its length and the source.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_INVALID_INPUT_PARAMETERS} for an unknown
 * source, or a length that it does not take; {@link HSMBAREMETAL_STATUS_ERROR} if the HSM or its noise source fails; or
 * {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_RNGOperation(operationStruct: HSMBareMetal_RNGOperationStruct): number {
  const fn = 'HSMBareMetal_RNGOperation';
  return call(fn, () => {
    const { random, randomLength: length, entropyType } = checkStruct(fn, 'operationStruct', operationStruct);
    const source = choose(fn, 'entropyType', entropyType, SOURCES, 'an ENTROPY_TYPE_*');
    requireRange(fn, 'randomLength', length, 1, tokens.RANDOM_MAX_BYTES);
    if (source === tokens.RANDOM_DRBG && !HSM_IS_SIZE_MULTIPLE_OF_WORD(length)) {
      throw invalid(`randomLength is ${length}, but the DRBG gives only multiples of 4 bytes`);
    }
    if (source === tokens.RANDOM_RAW && length > RAW_BLOCK_BYTES && !HSM_IS_SIZE_MULTIPLE_OF_RAW_BLOCK(length)) {
      throw invalid(
        `randomLength is ${length}, but above ${RAW_BLOCK_BYTES} bytes raw noise comes only in multiples of that`,
      );
    }
    ask(tokens.OP_RANDOM, [source], [bytesOf(fn, 'random', random, length)]);
  });
}

/**
 * Chooses the noise source. Both draw on the device's one source of entropy here, so only the status tells them apart.
 * @param NRBGMode - {@link NRBG_TYPE_CRNG} or {@link NRBG_TYPE_TRNG}.
 * @returns {@link HSMBAREMETAL_STATUS_SUCCESS}; {@link HSMBAREMETAL_STATUS_NRBG_ALREADY_IN_MODE} if that source is in
 * use; {@link HSMBAREMETAL_STATUS_INVALID_INPUT_PARAMETERS} for an unknown one; or
 * {@link HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED}.
 */
export function HSMBareMetal_RNGSwitchNRBGMode(NRBGMode: bm.HSMBareMetal_NRBGMode): number {
  const fn = 'HSMBareMetal_RNGSwitchNRBGMode';
  return callForStatus(fn, () => {
    choose(fn, 'NRBGMode', NRBGMode, NOISE_MODES, 'NRBG_TYPE_CRNG or NRBG_TYPE_TRNG');
    if (state().noise === NRBGMode) return bm.HSMBAREMETAL_STATUS_NRBG_ALREADY_IN_MODE;
    state().noise = NRBGMode;
    return bm.HSMBAREMETAL_STATUS_SUCCESS;
  });
}

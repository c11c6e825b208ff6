import { createDevice, ref } from 'simplelink-ts';
import * as bm from 'simplelink-ts/cc27xx';
import {
  HSMBareMetal_getHSMFirmwareVersion,
  HSMBareMetal_init,
  HSMBAREMETAL_STATUS_ERROR,
  HSMBAREMETAL_STATUS_SUCCESS,
  HSMBareMetal_systemInfoVersionStruct,
} from 'simplelink-ts/cc27xx';
import { errorOf, toHex } from '../../../support/fixture';

/** The example of TI's HSM guide. Where that spins for ever, this gives null. */
function guideExample() {
  const version = HSMBareMetal_systemInfoVersionStruct();
  // eslint-disable-next-line no-useless-assignment -- As in the guide.
  let status = HSMBAREMETAL_STATUS_ERROR;
  status = HSMBareMetal_init();
  if (HSMBAREMETAL_STATUS_SUCCESS !== status) {
    return null;
  }
  status = HSMBareMetal_getHSMFirmwareVersion(version);
  if (HSMBAREMETAL_STATUS_SUCCESS !== status) {
    return null;
  }
  return version;
}

test("the guide's example reads the version that was flashed", () => {
  const device = createDevice({ hsmFirmware: bm.makeHsmFirmware({ version: [4, 5, 6], rollbackId: 0 }) });
  expect(guideExample()).toEqual({ major: 4, minor: 5, patch: 6 });
  expect(device.diagnostics).toEqual([]);
});

test('with no firmware, init fails and says why', () => {
  const device = createDevice({ hsmFirmware: null });
  expect(guideExample()).toBeNull();
  expect(device.diagnostics[0]?.message).toMatch(/HSMBareMetal_init returned -1: .*firmware/);
  expect(bm.HSMBareMetal_checkHSMStatus()).toBe(bm.HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED);
});

test('a chip with no HSM throws', () => {
  createDevice({ chip: 'CC2652R' });
  expect(HSMBareMetal_init).toThrow(/is for the CC2745R10/);
});

test('operations work only between init and deInit', () => {
  createDevice();
  const calls = [
    () => bm.HSMBareMetal_provisionHUK(),
    () => bm.HSMBareMetal_AESOperation(bm.HSMBareMetal_AESOperationStruct()),
    () => bm.HSMBareMetal_MACOperation(bm.HSMBareMetal_MACOperationStruct()),
    () => bm.HSMBareMetal_HASHOperation(bm.HSMBareMetal_HASHOperationStruct()),
    () => bm.HSMBareMetal_ECCOperation(bm.HSMBareMetal_ECCOperationStruct()),
    () => bm.HSMBareMetal_RNGOperation(bm.HSMBareMetal_RNGOperationStruct()),
    () => bm.HSMBareMetal_AssetOperation(bm.HSMBareMetal_AssetOperationStruct()),
  ];
  const statuses = () => calls.map((call) => call());
  expect(statuses()).toEqual(Array(7).fill(-2));
  expect([HSMBareMetal_init(), HSMBareMetal_init(), bm.HSMBareMetal_checkHSMStatus()]).toEqual([0, 0, -4]);
  expect(statuses()).toEqual([0, -6, -6, -6, -6, -6, -6]);
  expect([bm.HSMBareMetal_deInit(), bm.HSMBareMetal_deInit()]).toEqual([0, 0]);
  expect(statuses()).toEqual(Array(7).fill(-2));
});

test('the HUK is found once it is provisioned, which happens once', () => {
  const device = createDevice();
  HSMBareMetal_init();
  const id = ref(0);
  const search = () => bm.HSMBareMetal_searchStaticAsset(bm.HSMBAREMETAL_HUK_ASSET_NUMBER, id);
  expect([search(), bm.HSMBareMetal_provisionHUK(), bm.HSMBareMetal_provisionHUK(), search()]).toEqual([-1, 0, -12, 0]);
  expect(id.value).not.toBe(0);
  expect(device.diagnostics).toEqual([]);
  expect(bm.HSMBareMetal_freeKeyAsset(id)).toBe(-1);
});

test.each([
  [bm.ENTROPY_TYPE_DRBG, 32, 0],
  [bm.ENTROPY_TYPE_DRBG, 65536, 0],
  [bm.ENTROPY_TYPE_DRBG, 30, -6],
  [bm.ENTROPY_TYPE_DRBG, 65540, -6],
  [bm.ENTROPY_TYPE_CRNG, 31, 0],
  [bm.ENTROPY_TYPE_TRNG, 512, 0],
  [bm.ENTROPY_TYPE_TRNG, 260, -6],
] as const)('source %d asked for %d bytes gives %d', (entropyType, randomLength, status) => {
  createDevice();
  HSMBareMetal_init();
  const random = new Uint8Array(randomLength + 8);
  const operation = bm.HSMBareMetal_RNGOperationStruct({ random, randomLength, entropyType });
  expect(bm.HSMBareMetal_RNGOperation(operation)).toBe(status);
  expect(random.subarray(randomLength - 8, randomLength).some(Boolean)).toBe(status === 0);
  expect(toHex(random.subarray(randomLength))).toBe('00'.repeat(8));
});

test('the noise source starts as the CRNG', () => {
  createDevice();
  HSMBareMetal_init();
  const modes = [bm.NRBG_TYPE_CRNG, bm.NRBG_TYPE_TRNG, bm.NRBG_TYPE_TRNG, 7 as never] as const;
  expect(modes.map((mode) => bm.HSMBareMetal_RNGSwitchNRBGMode(mode))).toEqual([-7, 0, -7, -6]);
});

test('an init function blanks its struct, and structs share no member', () => {
  const operation = bm.HSMBareMetal_AssetOperationStruct({ keyLength: 16 });
  operation.keyAssetIDs.encGenKeyAssetID = ref(1);
  expect(bm.HSMBareMetal_AssetOperationStruct().keyAssetIDs.encGenKeyAssetID).toBeNull();
  bm.HSMBareMetal_AssetOperation_init(operation);
  expect([operation.keyLength, operation.keyAssetIDs.encGenKeyAssetID]).toEqual([0, null]);
  expect(errorOf(() => bm.HSMBareMetal_AssetOperation_init(null as never)).code).toBe('INVALID_ARGUMENT');
});

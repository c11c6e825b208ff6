import { AESECB_init, createDevice, CryptoKey, CryptoKeyPlaintextHSM_initKey, KeyStore_PSA_init } from 'simplelink-ts';
import * as hsm from 'simplelink-ts/cc27xx';
import { psa_crypto_init, PSA_ERROR_BAD_STATE, PSA_ERROR_HARDWARE_FAILURE } from 'simplelink-ts/psa';
import { submitPolled } from '../../../drivers/accelerators/cc27xx/hsm-token';
import { Power_getDependencyCount } from '../../../drivers/power/Power';
import { PowerLPF3_PERIPH_HSM } from '../../../drivers/power/cc27xx/constants';
import * as tokens from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { HsmResult } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import { CALLBACK, ECB, KEY, operationOn, pattern, reference } from '../../support/crypto';
import { importKey, restart, tryImport } from '../keys/fixture';
import { AES, BLOB_IN_FLASH, BLOCK, encrypt, provisioned, RESIDENT } from '../keys/cc27xx/fixture';

const { HSMLPF3_STATUS_SUCCESS: SUCCESS, HSMLPF3_STATUS_ERROR: ERROR } = hsm;
const BOOTING = [hsm.HSMLPF3_init, hsm.HSMLPF3_sleep, hsm.HSMLPF3_wakeUp, hsm.HSMLPF3_provisionHUK];

test('provisioning again succeeds, and keeps the key that blobs are under', () => {
  const device = provisioned();
  importKey({ ...AES, ...BLOB_IN_FLASH }, KEY);
  restart(device);
  expect(hsm.HSMLPF3_provisionHUK()).toBe(SUCCESS);
  expect(encrypt(BLOB_IN_FLASH.id)).toEqual(reference(ECB, BLOCK));
});

test.each(BOOTING)('%p fails without firmware, and says why', (call) => {
  const device = createDevice({ hsmFirmware: null });
  expect(call()).toBe(ERROR);
  expect(device.diagnostics).toEqual([expect.objectContaining({ message: expect.stringMatching(/firmware/) })]);
});

test.each([psa_crypto_init, KeyStore_PSA_init])('%p fails without firmware, and says why', (init) => {
  const device = createDevice({ hsmFirmware: null });
  expect(init()).toBe(PSA_ERROR_HARDWARE_FAILURE);
  expect(device.diagnostics[0].message).toMatch(/firmware/);
  expect(tryImport()).toBe(PSA_ERROR_BAD_STATE);
});

test.each([...BOOTING, hsm.HSMLPF3_isOperationInProgress, hsm.HSMLPF3_getCurrentNRBGMode])(
  '%p says that the CC2652R has no HSM',
  (call) => {
    createDevice({ chip: 'CC2652R' });
    expect(call).toThrow(/is for the CC2745R10/);
  },
);

test('sleep gives back the clock that init took, and the assets outlast it', () => {
  provisioned();
  importKey({ ...AES, ...RESIDENT }, KEY);
  const before = Power_getDependencyCount(PowerLPF3_PERIPH_HSM);
  const calls = [hsm.HSMLPF3_init, hsm.HSMLPF3_init, hsm.HSMLPF3_sleep, hsm.HSMLPF3_wakeUp, hsm.HSMLPF3_sleep];
  const held = calls.map((call) => call() || Power_getDependencyCount(PowerLPF3_PERIPH_HSM) - before);
  expect(held).toEqual([1, 1, 0, 1, 0]);
  expect(encrypt(RESIDENT.id)).toEqual(reference(ECB, BLOCK));
});

test('an operation under way is reported, holds off sleep and provisioning, and can be polled to its end', () => {
  createDevice();
  AESECB_init();
  const key = CryptoKey();
  CryptoKeyPlaintextHSM_initKey(key, KEY, KEY.length);
  const handle = ECB.open({ returnBehavior: CALLBACK, callbackFxn: () => undefined });
  expect(ECB.encrypt(handle, operationOn(pattern(64), { key }))).toBe(0);
  expect(hsm.HSMLPF3_isOperationInProgress()).toBe(true);
  expect([hsm.HSMLPF3_sleep(), hsm.HSMLPF3_provisionHUK()]).toEqual([ERROR, hsm.HSMLPF3_STATUS_RESOURCE_UNAVAILABLE]);
  while (hsm.HSMLPF3_isOperationInProgress());
  expect(hsm.HSMLPF3_provisionHUK()).toBe(SUCCESS);
});

test("no token gives the host a secret asset's bytes, or any use of the HUK", () => {
  provisioned();
  const send = (opcode: number, params: number[], ...buffers: Uint8Array[]) => submitPolled(opcode, params, buffers);
  const [secret, open] = [0, tokens.ASSET_POLICY_PUBLIC].map(
    (policy) => send(tokens.OP_ASSET_CREATE, [32, policy]).values[0],
  );
  expect(send(tokens.OP_ASSET_GENERATE, [secret]).result).toBe(HsmResult.SUCCESS);
  expect(send(tokens.OP_ASSET_LOAD, [secret], pattern(32)).result).toBe(HsmResult.INVALID_STATE);
  const [huk] = send(tokens.OP_ASSET_SEARCH, [tokens.HUK_ASSET_NUMBER]).values;
  for (const id of [secret, huk]) {
    expect(send(tokens.OP_ASSET_READ_PUBLIC, [id], new Uint8Array(32)).result).toBe(HsmResult.ACCESS_ERROR);
    expect(send(tokens.OP_ASSET_COPY, [open, id]).result).toBe(HsmResult.ACCESS_ERROR);
  }
  expect(send(tokens.OP_ASSET_DELETE, [huk]).result).toBe(HsmResult.ACCESS_ERROR);
});

test('the noise source follows a switch by the bare-metal module', () => {
  createDevice();
  hsm.HSMBareMetal_init();
  hsm.HSMBareMetal_RNGSwitchNRBGMode(hsm.NRBG_TYPE_TRNG);
  expect(hsm.HSMLPF3_getCurrentNRBGMode()).toBe(hsm.HSMLPF3_MODE_TRNG);
});

import { submitPolled } from '../../../../drivers/accelerators/cc27xx/hsm-token';
import * as tokens from '../../../../hal/chips/cc27xx/hw/hsm-tokens';
import { createCipheriv, createECDH, createHmac } from 'node:crypto';
import { ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { machine } from '../../../../hal/core/current';
import { codesOf, fromHex, toHex } from '../../../support/fixture';
import { AES, BLOB_IN_FLASH, BLOCK, encrypt, freeAssets, provisioned, RESIDENT } from '../../keys/cc27xx/fixture';
import { attributes, importKey, OK, read, restart, start, type Wanted } from '../../keys/fixture';
import { cmac } from '../cmac';

const { PSA_KEY_ID_HSM_HUK: HUK, PSA_KEY_ID_HSM_TKDK: TKDK, PSA_ERROR_INVALID_ARGUMENT: INVALID } = psa;
const { PSA_KEY_DERIVATION_INPUT_SECRET: SECRET, PSA_KEY_DERIVATION_INPUT_LABEL: LABEL } = psa;
const [CMAC, HMAC] = [psa.PSA_ALG_SP800_108_COUNTER_CMAC, psa.PSA_ALG_SP800_108_COUNTER_HMAC(psa.PSA_ALG_SHA_256)];
const ROOT = {
  id: TKDK,
  type: psa.PSA_KEY_TYPE_DERIVE,
  usage: psa.PSA_KEY_USAGE_DERIVE | psa.PSA_KEY_USAGE_COPY,
  alg: HMAC,
};
const label = Buffer.from(`${'L'.repeat(56)}\0`);

let device: Device;
beforeEach(() => {
  device = provisioned();
});

function begin(secret: number, text: Uint8Array = label) {
  const operation = psa.psa_key_derivation_operation_init();
  psa.psa_key_derivation_setup(operation, secret === HUK ? CMAC : HMAC);
  expect(psa.psa_key_derivation_input_key(operation, SECRET, secret)).toBe(OK);
  expect(psa.psa_key_derivation_input_bytes(operation, LABEL, text, text.length)).toBe(OK);
  return operation;
}

const derive = (operation: psa.psa_key_derivation_operation_t, wanted: Wanted) =>
  psa.psa_key_derivation_output_key(attributes({ ...RESIDENT, bits: 256, ...wanted }), operation, ref(0));

const hex = (value: number, bytes: number) => fromHex(value.toString(16).padStart(2 * bytes, '0'));
const fixedFor = ({ type, alg }: { type: number; alg: number }, bits: number) =>
  Buffer.concat([label, hex(0, 1), hex(type, 2), hex(alg, 4), hex(bits, 4)]);

/** The output under the TKDK, by SP 800-108 and docs/flash.md, from the HUK in the one-time memory. */
function expected(kind: { type: number; alg: number }, length: number) {
  const huk = machine().flash.read(0xe8000, 32);
  const first = cmac(huk, Buffer.concat([hex(1, 4), fixedFor(ROOT, 256)]));
  const tkdk = Buffer.concat([first, cmac(huk, Buffer.concat([first, hex(2, 4), fixedFor(ROOT, 256)]))]);
  const block = (n: number) =>
    createHmac('sha256', tkdk)
      .update(hex(n, 4))
      .update(fixedFor(kind, 8 * length))
      .digest();
  return Buffer.concat([block(1), block(2)]).subarray(0, length);
}

test('the HUK gives the TKDK, and that gives the same key after every reset', () => {
  const cipherText = Uint8Array.from(createCipheriv('aes-256-ecb', expected(AES, 32), null).update(BLOCK));
  for (let boot = 0; boot < 2; boot++) {
    expect([derive(begin(HUK), ROOT), derive(begin(TKDK), AES), encrypt(RESIDENT.id)]).toEqual([OK, OK, cipherText]);
    expect(codesOf(device)).toEqual([]);
    restart(device);
  }
});

test("a key pair is a number below its curve's order", () => {
  const pair = { type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1), alg: psa.PSA_ALG_ECDH };
  const order = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;
  const ecdh = createECDH('prime256v1');
  ecdh.setPrivateKey(
    ((BigInt(`0x${toHex(expected(pair, 40))}`) % (order - 1n)) + 1n).toString(16).padStart(64, '0'),
    'hex',
  );
  expect([derive(begin(HUK), ROOT), derive(begin(TKDK), pair)]).toEqual([OK, OK]);
  const point = Buffer.alloc(65);
  psa.psa_export_public_key(RESIDENT.id, point, 65, ref(0));
  expect(point).toEqual(ecdh.getPublicKey());
});

test('neither secret, and nothing derived from one, can be read', () => {
  derive(begin(HUK), ROOT);
  derive(begin(TKDK), AES);
  for (const secret of [HUK, TKDK]) {
    expect(psa.psa_key_derivation_output_bytes(begin(secret), new Uint8Array(16), 16)).toBe(
      psa.PSA_ERROR_NOT_SUPPORTED,
    );
  }
  const { PSA_ERROR_NOT_PERMITTED: NOT_PERMITTED } = psa;
  expect([HUK, TKDK, RESIDENT.id].map(read)).toEqual([psa.PSA_ERROR_INVALID_HANDLE, NOT_PERMITTED, NOT_PERMITTED]);
  expect(psa.psa_copy_key(TKDK, attributes({ ...ROOT, ...BLOB_IN_FLASH }), ref(0))).toBe(NOT_PERMITTED);
});

test('the HSM itself does not derive into an asset that the host can read', () => {
  const huk = submitPolled(tokens.OP_ASSET_SEARCH, [tokens.HUK_ASSET_NUMBER], []).values[0]!;
  const results = [0, tokens.ASSET_POLICY_PUBLIC].map((policy) => {
    const target = submitPolled(tokens.OP_ASSET_CREATE, [16, policy], []).values[0]!;
    return submitPolled(tokens.OP_ASSET_DERIVE, [target, huk], [label, BLOCK]).result;
  });
  expect(results).toEqual([tokens.HsmResult.SUCCESS, tokens.HsmResult.ACCESS_ERROR]);
});

test("the algorithm, lifetime, id, label and capacity follow TI's rules", () => {
  const operation = psa.psa_key_derivation_operation_init();
  psa.psa_key_derivation_setup(operation, HMAC);
  expect(psa.psa_key_derivation_input_key(operation, SECRET, HUK)).toBe(INVALID);
  psa.psa_key_derivation_setup(operation, CMAC);
  psa.psa_key_derivation_input_key(operation, SECRET, HUK);
  expect(psa.psa_key_derivation_input_bytes(operation, LABEL, new Uint8Array(205), 205)).toBe(INVALID);
  expect([{ id: 1 }, { lifetime: 1 }].map((wrong) => derive(begin(HUK), { ...ROOT, ...wrong }))).toEqual([
    INVALID,
    INVALID,
  ]);
  expect([derive(begin(HUK), ROOT), derive(begin(HUK), ROOT)]).toEqual([OK, psa.PSA_ERROR_ALREADY_EXISTS]);
  expect(derive(begin(TKDK), { ...AES, id: HUK })).toBe(INVALID);
  const limited = begin(TKDK);
  psa.psa_key_derivation_set_capacity(limited, 40);
  expect([derive(limited, AES), derive(limited, { ...AES, id: 9 })]).toEqual([OK, psa.PSA_ERROR_INSUFFICIENT_DATA]);
});

test('with no HUK the output fails, and leaves no asset', () => {
  start();
  const free = freeAssets();
  expect([derive(begin(HUK), ROOT), freeAssets()]).toEqual([psa.PSA_ERROR_HUK_NOT_PROVISIONED, free]);
});

test('a short label, and a second key that equals the first, are explained', () => {
  derive(begin(HUK, Buffer.from('short')), ROOT);
  const operation = begin(TKDK);
  expect([derive(operation, AES), derive(operation, { ...AES, id: 9 }), encrypt(9)]).toEqual([OK, OK, encrypt(8)]);
  expect(codesOf(device)).toEqual(['SDK_DIFFERENCE', 'HARDWARE_MISUSE']);
});

test("a stored key with the HUK's id still works, and SP 800-108 on it says that a board differs", () => {
  importKey({ id: HUK, type: psa.PSA_KEY_TYPE_AES, usage: psa.PSA_KEY_USAGE_DERIVE, alg: CMAC });
  expect(psa.psa_key_derivation_output_bytes(begin(HUK), new Uint8Array(16), 16)).toBe(OK);
  expect(device.diagnostics).toMatchObject([
    { code: 'SDK_DIFFERENCE', message: expect.stringContaining('rejects this id') },
    { code: 'SDK_DIFFERENCE', message: expect.stringContaining('a board derives other bytes') },
  ]);
});

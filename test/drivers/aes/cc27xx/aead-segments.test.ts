import { createCipheriv, type CipherCCMTypes } from 'node:crypto';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { HSMLPF3_provisionHUK } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { aeadDevice, aeadOperation, CCM, GCM, inSegments, segmentedCalls, statusOf } from '../../../support/aead';
import type { AeadMode, AeadParts } from '../../../support/aead';
import { codesOf, errorOf, toHex } from '../../../support/fixture';
import { BEHAVIORS, CALLBACK, Caller, KEY, keyOf, pattern } from '../../../support/crypto';

const { AES_STATUS_SUCCESS: SUCCESS, AES_STATUS_ERROR: ERROR, AES_STATUS_CANCELED: CANCELED } = sdk;
const { AES_STATUS_UNALIGNED_IO_NOT_SUPPORTED: UNALIGNED, AES_STATUS_MAC_INVALID: MAC_INVALID } = sdk;

type Message = ReturnType<typeof aeadOperation>;

let device: sdk.Device;
beforeEach(() => {
  device = aeadDevice();
});

function byNode(mode: AeadMode, { key, nonce, aad, input, macLength }: Message) {
  const bytes = key.u.plaintext.keyMaterial!;
  const name = `aes-${bytes.length * 8}-${mode.name.toLowerCase()}` as CipherCCMTypes;
  const cipher = createCipheriv(name, bytes, nonce, { authTagLength: macLength });
  cipher.setAAD(Buffer.from(aad), { plaintextLength: input.length });
  return `${toHex(Buffer.concat([cipher.update(toHex(input), 'hex'), cipher.final()]))} ${toHex(cipher.getAuthTag())}`;
}

const resultOf = ({ output, mac }: Message) => `${toHex(output)} ${toHex(mac)}`;
const now = (call: () => number) => call();

describe.each([
  { mode: CCM, unit: 'LAES' },
  { mode: CCM, unit: 'HSM' },
  { mode: GCM, unit: 'HSM' },
])('segmented AES$mode.name on $unit', ({ mode, unit }) => {
  const hsm = unit === 'HSM';
  const messageOf = (parts: AeadParts = {}) => aeadOperation({ ...parts, hsm });

  /** A message of 20 bytes of associated data and 40 of payload, with its nonce set. */
  function begun(params = {}) {
    const handle = mode.open(params);
    const [calls, message] = [segmentedCalls(mode, handle), messageOf()];
    expect([calls.setup('Encrypt', message), calls.setNonce(message.nonce)]).toEqual([SUCCESS, SUCCESS]);
    return { handle, calls, message };
  }

  test.each(BEHAVIORS)("any split gives node:crypto's result, and a forgery is found, $style", (behavior) => {
    const caller = new Caller(device, behavior.returnBehavior);
    const calls = segmentedCalls(mode, mode.open(caller.params));
    const finish = (call: () => number) => statusOf(device, caller, call);
    const bytes = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
    const data = fc.oneof(fc.constantFrom(0, 14, 16, 32), fc.nat(90)).chain(bytes);
    const parts = fc.record({
      key: fc.constantFrom(...(hsm ? [16, 24, 32] : [16])).chain(bytes),
      nonce: mode === GCM ? bytes(12) : fc.integer({ min: 7, max: 13 }).chain(bytes),
      aad: data,
      input: data,
      mac: fc.constantFrom(4, 8, 16).map((length) => new Uint8Array(length)),
    });
    const split = fc.record({ size: fc.constantFrom(16, 32, 96), emptyLast: fc.boolean() });
    const property = fc.property(parts, split, split, (given, first, second) => {
      fc.pre(given.aad.length + given.input.length > 0);
      const sealing = messageOf(given);
      expect(inSegments(calls, 'Encrypt', sealing, finish, first)).toBe(SUCCESS);
      expect(resultOf(sealing)).toBe(byNode(mode, sealing));
      const opening = { ...sealing, input: sealing.output };
      expect(inSegments(calls, 'Decrypt', opening, finish, second)).toBe(SUCCESS);
      expect(opening.output).toEqual(given.input);
      expect(inSegments(calls, 'Encrypt', opening, finish, second)).toBe(SUCCESS);
      opening.mac[3]! ^= 1;
      expect(inSegments(calls, 'Decrypt', opening, finish, first)).toBe(MAC_INVALID);
    });
    fc.assert(property, { numRuns: 12 });
    // On the HSM, a decryption that leaves the finalize no data should call setMac.
    expect(device.diagnostics.filter(({ message }) => !(hsm && message.includes('LPF3HSM_setMac')))).toEqual([]);
  });

  test('associated data that is too long for a two-byte length can be split too', () => {
    const message = messageOf({ aad: pattern(70_001) });
    inSegments(segmentedCalls(mode, mode.open()), 'Encrypt', message, now, { size: 32_768 });
    expect(resultOf(message)).toBe(byNode(mode, message));
    expect(codesOf(device)).toEqual(mode === CCM ? ['SDK_DIFFERENCE'] : []);
  });

  test('the lengths may follow the setup, and another handle may work between the parts', () => {
    const [calls, message, other] = [segmentedCalls(mode, mode.open()), messageOf(), mode.open({}, 1)];
    const steps = [
      () => calls.call('setupEncrypt', message.key, 0, 0, 0),
      () => calls.setNonce(message.nonce),
      () => calls.call('setLengths', 20, 40, 16),
      () => calls.addAad(message.aad),
      () => calls.addData(message, 0, 32),
      () => calls.finalize('Encrypt', message, 32),
    ];
    for (const step of steps) expect([step(), mode.encrypt(other, messageOf({ key: pattern(16) }))]).toEqual([0, 0]);
    expect(resultOf(message)).toBe(byNode(mode, message));
  });

  type Step = (fixture: ReturnType<typeof begun>) => number;
  const setter = mode === CCM ? 'setNonce' : 'setIV';
  test.each<[string, number, Step]>([
    ['a second setup', 0, ({ calls, message }) => calls.setup('Decrypt', message)],
    ['a one-step call', 0, ({ handle }) => mode.encrypt(handle, messageOf())],
    ['a nonce of 14 bytes', 0, ({ calls }) => calls.call(setter, pattern(14), 14)],
    ['two lengths of 0', 0, ({ calls }) => calls.call('setLengths', 0, 0, 16)],
    ['no associated data', 0, ({ calls }) => calls.addAad(pattern(0))],
    ['part of a block of associated data', 0, ({ calls }) => calls.addAad(pattern(12))],
    ['too much associated data', 0, ({ calls }) => calls.addAad(pattern(32))],
    ['payload before the associated data', 0, ({ calls, message }) => calls.addData(message, 0, 16)],
    ['a finalize before the associated data', 0, ({ calls, message }) => calls.finalize('Encrypt', message, 0)],
    ['a late nonce', 1, ({ calls }) => calls.setNonce(pattern(12))],
    ['late lengths', 1, ({ calls }) => calls.call('setLengths', 20, 48, 16)],
    ['part of a block of payload', 1, ({ calls, message }) => calls.addData(message, 0, 20)],
    ['too much payload', 1, ({ calls }) => calls.addData(messageOf({ input: pattern(48) }), 0, 48)],
    ['a finalize that is short', 1, ({ calls, message }) => calls.finalize('Encrypt', message, 16)],
    ['the other finalize', 1, ({ calls, message }) => calls.finalize('Decrypt', message, 0)],
  ])('%s gives ERROR and a diagnostic, and the message can go on', (_, position, mistake) => {
    const fixture = begun();
    const { calls, message } = fixture;
    const steps = [() => calls.addAad(message.aad), () => calls.finalize('Encrypt', message, 0)];
    for (const [index, step] of steps.entries()) {
      if (index === position) expect(mistake(fixture)).toBe(ERROR);
      expect(step()).toBe(SUCCESS);
    }
    expect([resultOf(message), codesOf(device)]).toEqual([byNode(mode, message), ['CALL_FAILED']]);
  });

  test('data needs a setup and a nonce, and the driver makes no nonce', () => {
    const [calls, message] = [segmentedCalls(mode, mode.open()), messageOf()];
    expect([calls.addAad(message.aad), calls.setNonce(message.nonce)]).toEqual([ERROR, ERROR]);
    expect([calls.setup('Encrypt', message), calls.addAad(message.aad)]).toEqual([SUCCESS, ERROR]);
    expect(calls.call(setter.replace('set', 'generate'), pattern(12), 12, sdk.ref(0))).toBe(
      sdk.AES_STATUS_FEATURE_NOT_SUPPORTED,
    );
  });

  test.each<[string, Step]>([
    ['a NaN length', ({ calls }) => calls.call('setLengths', NaN, 1, 16)],
    ['a string for a nonce', ({ calls }) => calls.call(setter, 'x'.repeat(12), 12)],
    ['no operation', ({ calls }) => calls.call('addAAD', null)],
    ['a plain array', ({ calls }) => calls.call('addAAD', { aad: [1], aadLength: 1 })],
    ['a MAC of 3 bytes', ({ calls, message }) => calls.finalize('Encrypt', { ...message, macLength: 3 }, 0)],
  ])('%s throws', (_, mistake) => {
    const fixture = begun();
    expect(errorOf(() => mistake(fixture)).code).toBe('INVALID_ARGUMENT');
  });

  test('each callback is told its kind of call, and a call before it is rejected', () => {
    const callbackFxn = jest.fn();
    const { calls, message } = begun({ returnBehavior: CALLBACK, callbackFxn });
    const steps = [
      () => calls.addAad(message.aad),
      () => calls.addData(message, 0, 16),
      () => calls.finalize('Encrypt', message, 16),
    ];
    for (const step of steps) {
      expect([step(), step()]).toEqual([SUCCESS, sdk.AES_STATUS_RESOURCE_UNAVAILABLE]);
      device.runFor({ ms: 1 });
    }
    expect(callbackFxn.mock.calls.map(([, status, , type]) => [status, type])).toEqual([
      [SUCCESS, sdk.AESCCM_OP_TYPE_AAD_ENCRYPT],
      [SUCCESS, sdk.AESCCM_OP_TYPE_DATA_ENCRYPT],
      [SUCCESS, sdk.AESCCM_OP_TYPE_FINALIZE_ENCRYPT],
    ]);
    expect(resultOf(message)).toBe(byNode(mode, message));
  });

  test.each([true, false])('a cancel ends the message until the next setup; in mid-part: %s', (running) => {
    const caller = new Caller(device, CALLBACK);
    const { handle, calls, message } = begun(caller.params);
    if (running) calls.addAad(message.aad);
    expect([mode.cancel(handle), caller.statuses.splice(0)]).toEqual([SUCCESS, running ? [CANCELED] : []]);
    expect(calls.addAad(message.aad)).toBe(CANCELED);
    inSegments(calls, 'Encrypt', message, (call) => statusOf(device, caller, call));
    expect(resultOf(message)).toBe(byNode(mode, message));
  });

  test('an unaligned output is rejected, and an unaligned input where the engine needs it aligned', () => {
    const odd = () => pattern(41).subarray(1);
    const handle = mode.open({}, 1);
    expect(mode.encrypt(handle, { ...messageOf(), output: odd() })).toBe(UNALIGNED);
    expect(mode.encrypt(handle, messageOf({ input: odd() }))).toBe(hsm ? SUCCESS : UNALIGNED);
    const loose = messageOf({ aad: odd(), nonce: odd().subarray(0, 12), mac: odd().subarray(0, 16) });
    expect([mode.encrypt(handle, loose), resultOf(loose)]).toEqual([SUCCESS, byNode(mode, loose)]);
    const { calls, message } = begun();
    calls.addAad(message.aad);
    expect(calls.finalize('Encrypt', { ...message, output: odd() }, 0)).toBe(UNALIGNED);
    expect(calls.addData({ ...message, input: odd() }, 0, 16)).toBe(hsm && mode === GCM ? SUCCESS : UNALIGNED);
  });

  test("a stored key's policy may name the MAC's length, and the message ends with the key", () => {
    psa.psa_crypto_init();
    HSMLPF3_provisionHUK();
    const [attributes, id, key] = [psa.psa_key_attributes_init(), sdk.ref(0), sdk.CryptoKey()];
    const alg = psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(mode === CCM ? psa.PSA_ALG_CCM : psa.PSA_ALG_GCM, 8);
    const location = hsm ? psa.PSA_KEY_LOCATION_HSM_ASSET_STORE : psa.PSA_KEY_LOCATION_LOCAL_STORAGE;
    psa.psa_set_key_lifetime(attributes, psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(0, location));
    psa.psa_set_key_type(attributes, psa.PSA_KEY_TYPE_AES);
    psa.psa_set_key_algorithm(attributes, alg);
    psa.psa_set_key_usage_flags(attributes, psa.PSA_KEY_USAGE_ENCRYPT);
    expect(psa.psa_import_key(attributes, KEY, 16, id)).toBe(psa.PSA_SUCCESS);
    (hsm ? sdk.KeyStore_PSA_initKeyHSM : sdk.KeyStore_PSA_initKey)(
      key,
      sdk.KeyStore_PSA_KeyFileId({ key_id: id.value }),
      16,
      null,
    );
    const [calls, plain] = [segmentedCalls(mode, mode.open()), messageOf({ mac: new Uint8Array(8) })];
    expect(inSegments(calls, 'Encrypt', { ...plain, key }, now)).toBe(SUCCESS);
    expect(resultOf(plain)).toBe(byNode(mode, plain));

    calls.setup('Encrypt', { ...plain, key });
    calls.setNonce(plain.nonce);
    expect(calls.addAad(plain.aad)).toBe(SUCCESS);
    psa.psa_destroy_key(id.value);
    expect(calls.finalize('Encrypt', plain, 0)).toBe(sdk.AES_STATUS_KEYSTORE_INVALID_ID);
  });
});

test('CCM rejects a MAC of another length than was declared, and a payload too long for its nonce', () => {
  const [calls, message] = [segmentedCalls(CCM, CCM.open()), aeadOperation({ aad: pattern(0) })];
  calls.setup('Encrypt', message);
  calls.setNonce(pattern(13));
  expect(errorOf(() => calls.call('setLengths', 0, 65_536, 16)).message).toMatch('shorter nonce');
  expect(calls.finalize('Encrypt', { ...message, macLength: 8 }, 0)).toBe(ERROR);
});

test('a key of 32 bytes that is not set up for the HSM throws, and names the fix', () => {
  const operation = { ...aeadOperation(), key: keyOf(pattern(32)) };
  expect(errorOf(() => CCM.encrypt(CCM.open(), operation)).message).toMatch('CryptoKeyPlaintextHSM_initKey');
});

test.each([true, false])("the HSM guide's AESCCM example ports line for line; USE_HSM: %s", (USE_HSM) => {
  // As C's sizeof does, each length counts the string's terminator.
  const cString = (text: string) => new TextEncoder().encode(`${text}\0`);
  const params = sdk.AESCCM_Params();
  const cryptoKey = sdk.CryptoKey();
  const nonce = cString('Thisisanonce');
  const aad = cString('This string will be authenticated but not encrypted.');
  const plaintext = cString('This string will be encrypted and authenticated.');
  const mac = new Uint8Array(16);
  const ciphertext = new Uint8Array(plaintext.length);
  const keyingMaterial = Uint8Array.from({ length: USE_HSM ? 32 : 16 }, (_, index) => index);
  sdk.AESCCM_Params_init(params);
  params.returnBehavior = sdk.AESCCM_RETURN_BEHAVIOR_POLLING;
  const handle = sdk.AESCCM_open(0, params);
  if (handle === null) throw new Error('the HSM has no firmware');

  if (USE_HSM) sdk.CryptoKeyPlaintextHSM_initKey(cryptoKey, keyingMaterial, keyingMaterial.length);
  else sdk.CryptoKeyPlaintext_initKey(cryptoKey, keyingMaterial, keyingMaterial.length);

  const operation = sdk.AESCCM_OneStepOperation();
  sdk.AESCCM_OneStepOperation_init(operation);
  operation.key = cryptoKey;
  operation.aad = aad;
  operation.aadLength = aad.length;
  operation.input = plaintext;
  operation.output = ciphertext;
  operation.inputLength = plaintext.length;
  operation.nonce = nonce;
  operation.nonceLength = nonce.length;
  operation.mac = mac;
  operation.macLength = mac.length;
  const encryptionResult = sdk.AESCCM_oneStepEncrypt(handle, operation);
  expect(encryptionResult).toBe(sdk.AESCCM_STATUS_SUCCESS);
  sdk.AESCCM_close(handle);

  expect([resultOf(operation as Message), device.diagnostics]).toEqual([byNode(CCM, operation as Message), []]);
});

test('without firmware in the HSM, neither driver opens', () => {
  device = sdk.createDevice({ hsmFirmware: null });
  sdk.AESCCM_init();
  sdk.AESGCM_init();
  expect([CCM.open(), GCM.open()]).toEqual([null, null]);
  expect(device.diagnostics[0]?.message).toMatch('firmware');
});

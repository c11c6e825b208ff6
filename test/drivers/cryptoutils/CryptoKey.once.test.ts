// No device is made here: none of these calls needs one.
import * as ti from 'simplelink-ts';
import { errorOf } from '../../support/fixture';

const { CryptoKey, ref } = ti;
const OK = ti.CryptoKey_STATUS_SUCCESS;
const bytes = new Uint8Array(16).fill(7);

function plaintextKey() {
  const key = CryptoKey();
  ti.CryptoKeyPlaintext_initKey(key, bytes, 16);
  return key;
}

test.each([
  [ti.CryptoKeyPlaintext_initKey, ti.CryptoKey_PLAINTEXT, false],
  [ti.CryptoKeyPlaintext_initBlankKey, ti.CryptoKey_BLANK_PLAINTEXT, true],
])('%p points a key at the buffer itself, and the getters read it back', (init, encoding, blank) => {
  const key = CryptoKey();
  expect(init(key, bytes, 12)).toBe(OK);
  const [type, isBlank, length, location] = [ref(0), ref(!blank), ref(0), ref<Uint8Array | null>(null)];
  expect(ti.CryptoKey_getCryptoKeyType(key, type)).toBe(OK);
  expect(ti.CryptoKey_isBlank(key, isBlank)).toBe(OK);
  expect(ti.CryptoKeyPlaintext_getKeyLength(key, length)).toBe(OK);
  expect(ti.CryptoKeyPlaintext_getKeyLocation(key, location)).toBe(OK);
  expect([type.value, isBlank.value, length.value]).toEqual([encoding, blank, 12]);
  expect(location.value).toBe(bytes);
});

test('a key can be given a longer length before it is given the longer buffer', () => {
  const key = plaintextKey();
  const longer = new Uint8Array(32);
  expect(ti.CryptoKeyPlaintext_setKeyLength(key, 32)).toBe(OK);
  expect(ti.CryptoKeyPlaintext_setKeyLocation(key, longer)).toBe(OK);
  expect(key.u.plaintext.keyMaterial).toBe(longer);
  expect([key.encoding, key.u.plaintext.keyLength]).toEqual([ti.CryptoKey_PLAINTEXT, 32]);
});

test('a copy of a key can be changed without changing the original', () => {
  const key = plaintextKey();
  ti.CryptoKeyPlaintext_initBlankKey({ ...key }, null, 32);
  expect(key).toEqual(plaintextKey());
});

test.each([
  [ti.CryptoKey_PLAINTEXT, ti.CryptoKey_BLANK_PLAINTEXT],
  [ti.CryptoKey_KEYSTORE, ti.CryptoKey_BLANK_KEYSTORE],
])('marking a key of encoding %d as blank gives %d and keeps its buffer', (encoding, blank) => {
  const key = { ...plaintextKey(), encoding };
  const isBlank = ref(false);
  expect(ti.CryptoKey_markAsBlank(key)).toBe(OK);
  ti.CryptoKey_isBlank(key, isBlank);
  expect([key.encoding, isBlank.value]).toEqual([blank, true]);
  expect(key.u.plaintext).toEqual({ keyMaterial: new Uint8Array(16).fill(7), keyLength: 16 });
});

test.each([ti.CryptoKey_verifySecureInputKey, ti.CryptoKey_verifySecureOutputKey])(
  '%p passes only a known encoding whose bytes can be reached',
  (verify) => {
    const [missing, short] = [plaintextKey(), plaintextKey()];
    ti.CryptoKeyPlaintext_setKeyLocation(missing, null);
    ti.CryptoKeyPlaintext_setKeyLength(short, 17);
    const keys = [plaintextKey(), CryptoKey({ encoding: ti.CryptoKey_KEYSTORE }), CryptoKey(), missing, short];
    expect(keys.map((key) => verify(key))).toEqual([0, 0, -1, -1, -1]);
  },
);

test('a security policy can be initialised', () => {
  expect(ti.CryptoKey_initSecurityPolicy(ti.CryptoKey_SecurityPolicy())).toBe(OK);
});

test.each<[string, string, (key: ti.CryptoKey) => unknown]>([
  ['bytes for the key', 'INVALID_ARGUMENT', () => ti.CryptoKeyPlaintext_initKey(bytes as never, bytes, 16)],
  ['a null key', 'INVALID_ARGUMENT', () => ti.CryptoKey_markAsBlank(null as never)],
  ['a string', 'INVALID_ARGUMENT', (key) => ti.CryptoKeyPlaintext_initBlankKey(key, 'secret' as never, 6)],
  ['a plain array', 'INVALID_ARGUMENT', (key) => ti.CryptoKeyPlaintext_setKeyLocation(key, [1] as never)],
  ['no buffer', 'INVALID_ARGUMENT', (key) => ti.CryptoKeyPlaintext_initKey(key, undefined as never, 1)],
  ['a short buffer', 'BUFFER_TOO_SHORT', (key) => ti.CryptoKeyPlaintext_initBlankKey(key, bytes, 128)],
  ['a length of NaN', 'INVALID_ARGUMENT', (key) => ti.CryptoKeyPlaintext_initBlankKey(key, bytes, NaN)],
  ['a negative length', 'INVALID_ARGUMENT', (key) => ti.CryptoKeyPlaintext_setKeyLength(key, -1)],
  ['a fractional length', 'INVALID_ARGUMENT', (key) => ti.CryptoKeyPlaintext_initKey(key, bytes, 1.5)],
  ['a number for a pointer', 'INVALID_ARGUMENT', (key) => ti.CryptoKeyPlaintext_getKeyLength(key, 0 as never)],
  ['a null policy', 'INVALID_ARGUMENT', () => ti.CryptoKey_initSecurityPolicy(null as never)],
])('%s throws %s and leaves the key as it was', (_, code, call) => {
  const key = plaintextKey();
  const error = errorOf(() => call(key));
  expect(error.code).toBe(code);
  expect(error.message).not.toContain('secret');
  expect(key).toEqual(plaintextKey());
});

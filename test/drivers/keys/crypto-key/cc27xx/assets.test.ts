import { createCipheriv, createECDH, createHmac } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { HSMLPF3_provisionHUK } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { nodeKeys } from '../../../../support/ecc';
import { toBig, toBytes } from '../../../../support/pka';
import { aeadOperation, GCM } from '../../../../support/aead';
import { toHex } from '../../../../support/fixture';
import {
  BEHAVIORS,
  CALLBACK,
  CBC,
  ECB,
  IV,
  KEY,
  operationOn,
  pattern,
  POLLING,
  reference,
} from '../../../../support/crypto';
import { AES, BLOB_IN_FLASH, BLOB_IN_RAM, encrypt, freeAssets, IN_HSM, RESIDENT } from '../../cc27xx/fixture';
import { destroy, Fixture, stored } from '../fixture';

const DATA = pattern(48, 9);
const CBC_KEY = { ...AES, alg: psa.PSA_ALG_CBC_NO_PADDING };
const P256 = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);

function ready(returnBehavior: sdk.AES_ReturnBehavior) {
  const fixture = new Fixture(returnBehavior);
  expect(HSMLPF3_provisionHUK()).toBe(0);
  return fixture;
}

function plain(bytes: Uint8Array, blank = false) {
  const key = sdk.CryptoKey();
  (blank ? sdk.CryptoKeyPlaintextHSM_initBlankKey : sdk.CryptoKeyPlaintextHSM_initKey)(key, bytes, bytes.length);
  return key;
}

describe.each(BEHAVIORS)('$style', ({ returnBehavior }) => {
  test.each(IN_HSM)('CBC goes on in parts with a key that is %s, and destroying it frees its asset', (_, place) => {
    const fixture = ready(returnBehavior);
    const [handle, key] = [CBC.open(fixture.params), stored(KEY, { ...CBC_KEY, ...place })];
    const [head, tail] = [operationOn(DATA.subarray(0, 16)), operationOn(DATA.subarray(16))];
    CBC.setup(handle, 'encrypt', key, IV);
    expect(fixture.outcome(CBC.addData(handle, head))).toBe(0);
    psa.psa_purge_key(key.u.keyStore.keyID);
    expect(fixture.outcome(CBC.finalize(handle, tail))).toBe(0);
    expect([toHex(head.output) + toHex(tail.output), fixture.said]).toEqual([toHex(reference(CBC, DATA)), []]);
    destroy(key);
    expect(freeAssets()).toBe(32);
  });

  test('GCM encrypts with a blob', () => {
    const fixture = ready(returnBehavior);
    const key = stored(pattern(32), { ...AES, alg: psa.PSA_ALG_GCM, ...BLOB_IN_FLASH });
    const operation = { ...aeadOperation(), key };
    expect(fixture.outcome(GCM.encrypt(GCM.open(fixture.params), operation))).toBe(0);
    const cipher = createCipheriv('aes-256-gcm', pattern(32), operation.iv);
    expect(toHex(operation.output)).toBe(toHex(cipher.update(operation.input)));
  });

  test('an HMAC goes on after its blob has lost its room to others', () => {
    const fixture = ready(returnBehavior);
    const signer = { type: psa.PSA_KEY_TYPE_HMAC, alg: psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256) };
    const key = stored(KEY, { ...signer, usage: psa.PSA_KEY_USAGE_SIGN_MESSAGE, ...BLOB_IN_RAM });
    const [handle, mac] = [sdk.SHA2_open(0, sdk.SHA2_Params(fixture.params))!, new Uint8Array(32)];
    expect(fixture.outcome(sdk.SHA2_setupHmac(handle, key))).toBe(0);
    for (let id = 1; id <= 32; id++) stored(KEY, { ...AES, ...RESIDENT, id });
    psa.psa_destroy_key(1);
    expect(fixture.outcome(sdk.SHA2_addData(handle, DATA, DATA.length))).toBe(0);
    expect(fixture.outcome(sdk.SHA2_finalizeHmac(handle, mac))).toBe(0);
    expect(toHex(mac)).toBe(createHmac('sha256', KEY).update(DATA).digest('hex'));
  });

  test('ECDH takes its private key from the asset store, and puts its secret there', () => {
    const fixture = ready(returnBehavior);
    const [mine, theirs] = [createECDH('prime256v1'), createECDH('prime256v1')];
    mine.setPrivateKey(pattern(32));
    const usage = psa.PSA_KEY_USAGE_DERIVE;
    const sharedSecret = sdk.CryptoKey();
    const hmac = { type: psa.PSA_KEY_TYPE_HMAC, alg: psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256) };
    const wanted = psa.psa_key_attributes_t({ ...hmac, usage: psa.PSA_KEY_USAGE_VERIFY_MESSAGE, ...BLOB_IN_RAM });
    sdk.KeyStore_PSA_initBlankKeyHSM(sharedSecret, { key_id: 0, owner: sdk.KEYSTORE_PSA_DEFAULT_OWNER }, 65, wanted);
    const theirPublicKey = plain(theirs.generateKeys());
    const myPrivateKey = stored(pattern(32), { type: P256, alg: psa.PSA_ALG_ECDH, usage, ...BLOB_IN_FLASH });
    const agree = (output: sdk.CryptoKey) => {
      const curve = sdk.ECCParams_NISTP256;
      const operation = sdk.ECDH_OperationComputeSharedSecret({
        curve,
        myPrivateKey,
        theirPublicKey,
        sharedSecret: output,
      });
      expect(fixture.outcome(sdk.ECDH_computeSharedSecret(handle, operation))).toBe(0);
    };
    const [handle, point] = [sdk.ECDH_open(0, sdk.ECDH_Params(fixture.params))!, new Uint8Array(65)];
    agree(plain(point, true));
    agree(sharedSecret);
    expect(toHex(point.subarray(1, 33))).toBe(toHex(theirs.computeSecret(mine.getPublicKey())));
    expect(sharedSecret.encoding).toBe(sdk.CryptoKey_KEYSTORE_HSM);
    // The store gets the whole point, which node:crypto gives as the public key of the keys' product.
    const product =
      [mine, theirs].reduce((all, key) => all * BigInt(`0x${key.getPrivateKey('hex')}`), 1n) %
      toBig(sdk.ECCParams_NISTP256.order);
    const { publicKey } = nodeKeys('prime256v1', toBytes(product, 32).reverse());
    const mac = createHmac('sha256', publicKey).update(DATA).digest();
    expect(psa.psa_mac_verify(sharedSecret.u.keyStore.keyID, hmac.alg, DATA, DATA.length, mac, 32)).toBe(0);
    expect(fixture.said).toEqual([expect.stringContaining('returns -36')]);
  });
});

test('a job keeps its key while PSA loads and frees others', () => {
  const fixture = ready(CALLBACK);
  const long = pattern(4096);
  const others = Array.from({ length: 6 }, (_, n) => stored(pattern(16, n), { ...AES, ...BLOB_IN_RAM }));
  const operation = operationOn(long, { key: stored(KEY, { ...AES, ...BLOB_IN_FLASH }) });
  const started = ECB.encrypt(ECB.open(fixture.params), operation);
  psa.psa_purge_key(BLOB_IN_FLASH.id);
  for (const key of others) expect(encrypt(key.u.keyStore.keyID)).toHaveLength(16);
  expect(fixture.outcome(started)).toBe(0);
  expect(operation.output).toEqual(reference(ECB, long));
});

test('the drivers keep only a few blobs unwrapped, however many they use', () => {
  const fixture = ready(POLLING);
  const handle = ECB.open(fixture.params);
  for (let n = 0; n < 40; n++) {
    const operation = operationOn(DATA, { key: stored(pattern(16, n), { ...AES, ...BLOB_IN_RAM }) });
    expect(ECB.encrypt(handle, operation)).toBe(0);
    expect(operation.output).toEqual(reference(ECB, DATA, 'encrypt', pattern(16, n)));
  }
  expect(freeAssets()).toBe(28);
});

test('neither LAES nor KeyStore_PSA_getKey is given an asset', () => {
  const fixture = ready(POLLING);
  const id = { key_id: stored(KEY, { ...AES, ...RESIDENT }).u.keyStore.keyID, owner: sdk.KEYSTORE_PSA_DEFAULT_OWNER };
  const [key, bytes] = [sdk.CryptoKey(), new Uint8Array(32)];
  sdk.KeyStore_PSA_initKey(key, id, KEY.length);
  expect(ECB.encrypt(ECB.open(fixture.params), operationOn(DATA, { key }))).toBe(sdk.AES_STATUS_KEYSTORE_GENERIC_ERROR);
  expect(fixture.said).toEqual([expect.stringContaining('KeyStore_PSA_initKeyHSM')]);
  expect(sdk.KeyStore_PSA_getKey(id, bytes, 32, sdk.ref(0), 0, 0)).toBe(sdk.KEYSTORE_PSA_STATUS_NOT_PERMITTED);
  expect(bytes).toEqual(new Uint8Array(32));
});

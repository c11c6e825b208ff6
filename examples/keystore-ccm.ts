// One AES-CCM packet (RFC 3610, vector 1), first with the key's bytes and then with only its id in the key store.
import {
  AESCCM_close,
  AESCCM_init,
  AESCCM_oneStepEncrypt,
  AESCCM_open,
  AESCCM_Operation,
  AESCCM_STATUS_SUCCESS,
  CONFIG_AESCCM_0,
  CryptoKey,
  CryptoKeyPlaintext_initKey,
  GET_KEY_ID,
  KEYSTORE_PSA_ALG_CCM,
  KeyStore_PSA_importKey,
  KeyStore_PSA_init,
  KeyStore_PSA_initKey,
  KEYSTORE_PSA_KEY_ATTRIBUTES_INIT,
  KeyStore_PSA_key_file_id_t,
  KEYSTORE_PSA_KEY_ID_PERSISTENT_USER_MIN,
  KEYSTORE_PSA_KEY_LIFETIME_PERSISTENT,
  KEYSTORE_PSA_KEY_TYPE_AES,
  KEYSTORE_PSA_KEY_USAGE_DECRYPT,
  KEYSTORE_PSA_KEY_USAGE_ENCRYPT,
  KeyStore_PSA_setKeyAlgorithm,
  KeyStore_PSA_setKeyLifetime,
  KeyStore_PSA_setKeyType,
  KeyStore_PSA_setKeyUsageFlags,
  KEYSTORE_PSA_STATUS_SUCCESS,
  type AESCCM_Handle,
  type KeyStore_PSA_key_attributes_t,
} from 'simplelink-ts';
import { hex, type Example, type Print } from './example';

const AES_KEY_LENGTH = 16;
const symmetricKeyMaterial = Uint8Array.from({ length: AES_KEY_LENGTH }, (_, i) => 0xc0 + i);
const nonce = Uint8Array.of(0, 0, 0, 3, 2, 1, 0, 0xa0, 0xa1, 0xa2, 0xa3, 0xa4, 0xa5);
const packet = Uint8Array.from({ length: 31 }, (_, i) => i);

function encrypt(handle: AESCCM_Handle, symmetricKey: CryptoKey): string {
  const [aad, input] = [packet.subarray(0, 8), packet.subarray(8)];
  const [output, mac] = [new Uint8Array(input.length), new Uint8Array(8)];
  const operation = AESCCM_Operation({
    aad,
    aadLength: aad.length,
    input,
    inputLength: input.length,
    output,
    nonce,
    nonceLength: nonce.length,
    mac,
    macLength: mac.length,
  });
  operation.key = symmetricKey;
  const encryptionResult = AESCCM_oneStepEncrypt(handle, operation);
  if (encryptionResult !== AESCCM_STATUS_SUCCESS) throw new Error(`encryption returned ${encryptionResult}`);
  return `${hex(output)} ${hex(mac)}`;
}

function withPlaintextKey(handle: AESCCM_Handle): string {
  const symmetricKey = CryptoKey();
  CryptoKeyPlaintext_initKey(symmetricKey, symmetricKeyMaterial, AES_KEY_LENGTH);
  return encrypt(handle, symmetricKey);
}

function withStoredKey(handle: AESCCM_Handle): string {
  const symmetricKey = CryptoKey();
  const keyID = KeyStore_PSA_key_file_id_t();
  const attributes: KeyStore_PSA_key_attributes_t = { ...KEYSTORE_PSA_KEY_ATTRIBUTES_INIT };
  KeyStore_PSA_setKeyUsageFlags(attributes, KEYSTORE_PSA_KEY_USAGE_DECRYPT | KEYSTORE_PSA_KEY_USAGE_ENCRYPT);
  KeyStore_PSA_setKeyAlgorithm(attributes, KEYSTORE_PSA_ALG_CCM);
  KeyStore_PSA_setKeyType(attributes, KEYSTORE_PSA_KEY_TYPE_AES);
  KeyStore_PSA_setKeyLifetime(attributes, KEYSTORE_PSA_KEY_LIFETIME_PERSISTENT);
  keyID.key_id = KEYSTORE_PSA_KEY_ID_PERSISTENT_USER_MIN;
  GET_KEY_ID(keyID, KEYSTORE_PSA_KEY_ID_PERSISTENT_USER_MIN);
  const status = KeyStore_PSA_importKey(attributes, symmetricKeyMaterial, AES_KEY_LENGTH, keyID);
  if (status !== KEYSTORE_PSA_STATUS_SUCCESS) throw new Error(`KeyStore_PSA_importKey returned ${status}`);
  KeyStore_PSA_initKey(symmetricKey, keyID, AES_KEY_LENGTH);
  return encrypt(handle, symmetricKey);
}

function mainThread(print: Print): void {
  KeyStore_PSA_init();
  AESCCM_init();
  const handle = AESCCM_open(CONFIG_AESCCM_0, null);
  if (handle === null) throw new Error('AESCCM_open failed');
  print(`plaintext key: ${withPlaintextKey(handle)}`);
  print(`stored key:    ${withStoredKey(handle)}`);
  AESCCM_close(handle);
}

export const keystoreCcm: Example = {
  summary: 'Encrypts with AES-CCM, naming the key by its id in the key store',
  mainThread,
  limit: { seconds: 1 },
};

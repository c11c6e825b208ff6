// Puts an AES key in flash with the calls, and the older type names, that TI's guide to key storage uses.
import {
  GET_KEY_ID,
  KEYSTORE_PSA_ALG_CCM,
  KeyStore_PSA_getKeyAttributes,
  KeyStore_PSA_getKeyBits,
  KeyStore_PSA_importKey,
  KeyStore_PSA_init,
  KEYSTORE_PSA_KEY_ATTRIBUTES_INIT,
  KeyStore_PSA_key_file_id_t,
  KEYSTORE_PSA_KEY_ID_PERSISTENT_USER_MIN,
  KEYSTORE_PSA_KEY_LIFETIME_PERSISTENT,
  KEYSTORE_PSA_KEY_TYPE_AES,
  KEYSTORE_PSA_KEY_USAGE_DECRYPT,
  KEYSTORE_PSA_KEY_USAGE_ENCRYPT,
  KeyStore_PSA_purgeKey,
  KeyStore_PSA_setKeyAlgorithm,
  KeyStore_PSA_setKeyLifetime,
  KeyStore_PSA_setKeyType,
  KeyStore_PSA_setKeyUsageFlags,
  KEYSTORE_PSA_STATUS_SUCCESS,
  type KeyStore_PSA_key_attributes_t,
} from 'simplelink-ts';
import type { Example, Print } from './example';

const AES_KEY_LENGTH = 16;
const symmetricKeyMaterial = Uint8Array.from({ length: AES_KEY_LENGTH }, (_, i) => 0xc0 + i);

function mainThread(print: Print): void {
  KeyStore_PSA_init();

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
  print(`stored key ${keyID.key_id}`);

  // With its copy in RAM gone, the answer has to come from flash.
  KeyStore_PSA_purgeKey(keyID);
  KeyStore_PSA_getKeyAttributes(keyID, attributes);
  print(`flash holds a key of ${KeyStore_PSA_getKeyBits(attributes)} bits`);
}

export const keystoreImport: Example = {
  summary: 'Imports a persistent AES key into the key store',
  mainThread,
  limit: { seconds: 1 },
};

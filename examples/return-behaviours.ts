// One AES block (FIPS 197, appendix C.1) under each of the three ways that a crypto driver can wait.
import {
  AESECB_close,
  AESECB_init,
  AESECB_oneStepEncrypt,
  AESECB_open,
  AESECB_Operation,
  AESECB_Params,
  AESECB_RETURN_BEHAVIOR_BLOCKING,
  AESECB_RETURN_BEHAVIOR_CALLBACK,
  AESECB_RETURN_BEHAVIOR_POLLING,
  AESECB_STATUS_SUCCESS,
  CONFIG_AESECB_0,
  CryptoKey,
  CryptoKeyPlaintext_initKey,
  SemaphoreP_createBinary,
  SemaphoreP_pend,
  SemaphoreP_post,
  SemaphoreP_WAIT_FOREVER,
  type AESECB_ReturnBehavior,
} from 'simplelink-ts';
import { hex, type Example, type Print } from './example';

const keyMaterial = Uint8Array.from({ length: 16 }, (_, i) => i);
const plaintext = Uint8Array.from({ length: 16 }, (_, i) => 0x11 * i);

function encrypt(print: Print, name: string, returnBehavior: AESECB_ReturnBehavior): void {
  const done = SemaphoreP_createBinary(0);
  const aes = AESECB_open(CONFIG_AESECB_0, AESECB_Params({ returnBehavior, callbackFxn: () => SemaphoreP_post(done) }));
  if (aes === null) throw new Error('AESECB_open failed');

  const key = CryptoKey();
  CryptoKeyPlaintext_initKey(key, keyMaterial, keyMaterial.length);
  const output = new Uint8Array(16);
  const operation = AESECB_Operation({ key, input: plaintext, output, inputLength: plaintext.length });
  if (AESECB_oneStepEncrypt(aes, operation) !== AESECB_STATUS_SUCCESS) throw new Error('encryption failed');
  print(`${name} returned:    ${hex(output)}`);

  if (returnBehavior === AESECB_RETURN_BEHAVIOR_CALLBACK) {
    // The engine is still at work, and the output is not there yet.
    SemaphoreP_pend(done, SemaphoreP_WAIT_FOREVER);
    print(`${name} called back: ${hex(output)}`);
  }
  AESECB_close(aes);
}

function mainThread(print: Print): void {
  AESECB_init();
  encrypt(print, 'blocking', AESECB_RETURN_BEHAVIOR_BLOCKING);
  encrypt(print, 'polling ', AESECB_RETURN_BEHAVIOR_POLLING);
  encrypt(print, 'callback', AESECB_RETURN_BEHAVIOR_CALLBACK);
}

export const returnBehaviours: Example = {
  summary: 'Encrypts a block with AES-ECB: blocking, polling and with a callback',
  mainThread,
  limit: { ms: 10 },
};

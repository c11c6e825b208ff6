import { createCipheriv, createHash } from 'node:crypto';
import { createDevice, readReg, writeReg, type DeviceOptions } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { powerUp } from '../../../../support/fixture';

export const ENCRYPT = dl.CRYPTO_AESCTL_DIR;
export const SAVE = dl.CRYPTO_AESCTL_SAVE_CONTEXT;
export const CBC = dl.CRYPTO_AESCTL_CBC;
export const CTR = dl.CRYPTO_AESCTL_CTR | dl.CRYPTO_AESCTL_CTR_WIDTH_128_BIT;
export const CBC_MAC = dl.CRYPTO_AESCTL_CBC_MAC | ENCRYPT | SAVE;
export const GCM = dl.CRYPTO_AESCTL_GCM_M | dl.CRYPTO_AESCTL_CTR | SAVE;
export const DONE = dl.AES_RESULT_RDY | dl.AES_DMA_IN_DONE;

export const HASHES = [
  { name: 'sha224', mode: dl.SHA2_MODE_SELECT_SHA224, engine: dl.SHA2_ALGSEL_SHA256, block: 64, state: 32, size: 28 },
  { name: 'sha256', mode: dl.SHA2_MODE_SELECT_SHA256, engine: dl.SHA2_ALGSEL_SHA256, block: 64, state: 32, size: 32 },
  { name: 'sha384', mode: dl.SHA2_MODE_SELECT_SHA384, engine: dl.SHA2_ALGSEL_SHA512, block: 128, state: 64, size: 48 },
  { name: 'sha512', mode: dl.SHA2_MODE_SELECT_SHA512, engine: dl.SHA2_ALGSEL_SHA512, block: 128, state: 64, size: 64 },
];

export const get = (offset: number) => readReg(dl.CRYPTO_BASE + offset);
export const put = (offset: number, value: number) => writeReg(dl.CRYPTO_BASE + offset, value);

/** Bytes that differ from block to block, and from one `seed` to another. */
export const pattern = (length: number, seed = 1) =>
  new Uint8Array(length).map((_, index) => seed * 31 + index * 7 + (index >> 8));

export const KEY = pattern(16, 2);
export const IV = pattern(16, 3);

/** A device with CRYPTO powered, and interrupts disabled so that it can be polled. */
export function cryptoDevice(options?: DeviceOptions) {
  const device = createDevice(options);
  powerUp(dl.PRCM_PERIPH_CRYPTO);
  dl.IntMasterDisable();
  return device;
}

/** What standby does to the block. */
export function cyclePower() {
  dl.PRCMPowerDomainOff(dl.PRCM_DOMAIN_PERIPH);
  dl.PRCMPowerDomainOn(dl.PRCM_DOMAIN_PERIPH);
}

export function loadKey(key: Uint8Array = KEY) {
  dl.AESInvalidateKey(dl.AES_KEY_AREA_7);
  expect(dl.AESWriteToKeyStore(key, key.length, dl.AES_KEY_AREA_6)).toBe(dl.AES_SUCCESS);
  dl.AESSelectAlgorithm(dl.AES_ALGSEL_AES);
  expect(dl.AESReadFromKeyStore(dl.AES_KEY_AREA_6)).toBe(dl.AES_SUCCESS);
}

export function setContext(control: number, length: number, iv: Uint8Array = IV, headerLength = 0) {
  dl.AESSetInitializationVector(iv);
  dl.AESSetCtrl(control);
  dl.AESSetDataLength(length);
  dl.AESSetAuthLength(headerLength);
}

/** Starts both channels, and returns the buffer that will hold the output. */
export function start(input: Uint8Array) {
  const output = new Uint8Array(input.length);
  dl.AESStartDMAOperation(input, input.length, output, output.length);
  return output;
}

export function transfer(input: Uint8Array) {
  const output = start(input);
  dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
  return output;
}

/** Sends bytes that give no output. */
export function absorb(input: Uint8Array) {
  dl.AESStartDMAOperation(input, input.length, null, 0);
  dl.AESWaitForIRQFlags(dl.AES_DMA_IN_DONE);
}

export function readTag(length = 16) {
  const tag = new Uint8Array(length);
  dl.AESReadTag(tag, length);
  return tag;
}

export const join = (parts: Uint8Array[]) => Uint8Array.from(Buffer.concat(parts));

/** Cuts data into pieces of these many blocks, and the rest. */
export function split(data: Uint8Array, counts: number[], block = 16) {
  let at = 0;
  const pieces = [...counts, Infinity].map((count) => data.subarray(at, (at += count * block)));
  return pieces.filter((piece) => piece.length > 0);
}

export function nodeEncrypt(mode: string, key: Uint8Array, iv: Uint8Array | null, data: Uint8Array) {
  return Uint8Array.from(createCipheriv(`aes-${key.length * 8}-${mode}`, key, iv).update(data));
}

export const nodeHash = (name: string, data: Uint8Array) => Uint8Array.from(createHash(name).update(data).digest());

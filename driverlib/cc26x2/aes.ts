import * as hw from '../../hal/chips/cc26x2/hw/crypto.generated';
import { INT_CRYPTO_RESULT_AVAIL_IRQ } from '../../hal/chips/cc26x2/hw/ints.generated';
import { CRYPTO_BASE } from '../../hal/chips/cc26x2/hw/memmap.generated';
import { checkBool, checkInteger, checkLength, checkU32 } from '../../hal/core/arguments';
import { partOf } from '../../hal/core/bytes';
import { deferDiagnostics, machine } from '../../hal/core/current';
import { requireBits } from '../../hal/core/bus/hwreg';
import { assertThat } from '../debug';
import { spinUntil } from '../spin';
import * as aes from './aes-constants';
import * as shared from './crypto-shared';
import { checkBuffer, checkOptionalBuffer, DONE_FLAGS, read, readWords, write, writeWords } from './crypto-shared';
import { IntDisable, IntEnable, IntPendClear } from './interrupt';
import { installHandler, removeHandler } from './vectors';

export * from './aes-constants';

const { AES_BLOCK_SIZE } = aes;
const WRITE_ERRORS = aes.AES_DMA_BUS_ERR | aes.AES_KEY_ST_WR_ERR;
const MAX_NONCE_LENGTH = 14;
const ALGORITHMS = [0, aes.AES_ALGSEL_AES, aes.AES_ALGSEL_KEY_STORE, aes.AES_ALGSEL_TAG];
const KEY_SIZES: Readonly<Record<number, number>> = {
  [aes.AES_128_KEY_LENGTH_BYTES]: hw.CRYPTO_KEYSIZE_SIZE_128_BIT,
  [aes.AES_192_KEY_LENGTH_BYTES]: hw.CRYPTO_KEYSIZE_SIZE_192_BIT,
  [aes.AES_256_KEY_LENGTH_BYTES]: hw.CRYPTO_KEYSIZE_SIZE_256_BIT,
};

/** Checks an area's number, and returns its bit in the key store's registers. */
function areaBit(fn: string, keyStoreArea: number): number {
  const area = checkU32(fn, 'keyStoreArea', keyStoreArea);
  assertThat(fn, area <= aes.AES_KEY_AREA_7, 'keyStoreArea must be one of AES_KEY_AREA_0 to AES_KEY_AREA_7');
  return area < 32 ? 1 << area : 0;
}

function writeBlock(fn: string, name: string, offset: number, block: unknown): void {
  // Seeing a driver's fresh words as bytes would cost more than the rest of the call.
  if (block instanceof Uint32Array && block.byteLength >= AES_BLOCK_SIZE) {
    for (let at = 0; at < AES_BLOCK_SIZE; at += 4) write(offset + at, block[at / 4] as number);
  } else writeWords(offset, checkBuffer(fn, name, block, AES_BLOCK_SIZE), AES_BLOCK_SIZE);
}

function readBlock(fn: string, name: string, offset: number, block: unknown): void {
  readWords(offset, checkBuffer(fn, name, block, AES_BLOCK_SIZE), AES_BLOCK_SIZE);
}

function clearBlock(offset: number): void {
  for (let at = 0; at < AES_BLOCK_SIZE; at += 4) write(offset + at, 0);
}

function awaitSavedContext(fn: string): void {
  spinUntil(
    `${fn} waits for a message to end with AESCTL.SAVE_CONTEXT set`,
    () => (read(hw.CRYPTO_O_AESCTL) & hw.CRYPTO_AESCTL_SAVED_CONTEXT_RDY) !== 0,
  );
}

/** Checks a caller's tag, and returns it with as much of the engine's. */
function fetchTag(fn: string, tag: unknown, tagLength: number): [given: Uint8Array, computed: Uint8Array] {
  const length = checkInteger(fn, 'tagLength', tagLength, 0, aes.AES_TAG_LENGTH_BYTES);
  const given = tag === null && length === 0 ? new Uint8Array(0) : checkBuffer(fn, 'tag', tag, length);
  const computed = new Uint8Array(aes.AES_TAG_LENGTH_BYTES);
  awaitSavedContext(fn);
  readWords(hw.CRYPTO_O_AESTAGOUT0, computed, computed.length);
  return [given, partOf(computed, 0, length)];
}

/**
 * Starts DMA channel 0, which feeds the selected engine, and channel 1, which drains it. It returns at once, and the
 * buffers belong to the hardware until {@link AES_RESULT_RDY}. A length over 65,535 is cut to 16 bits, with a
 * diagnostic.
 * @param channel0Addr - The input; null leaves the channel alone.
 * @param channel0Length - The bytes to read; 0 leaves the channel alone. Split a message only at multiples of 16.
 * @param channel1Addr - Gets the output, and may be the input's buffer; null leaves the channel alone.
 * @param channel1Length - The bytes to write; 0 leaves the channel alone.
 */
export function AESStartDMAOperation(
  channel0Addr: Uint8Array | Uint32Array | null,
  channel0Length: number,
  channel1Addr: Uint8Array | Uint32Array | null,
  channel1Length: number,
): void {
  const fn = 'AESStartDMAOperation';
  const input = checkOptionalBuffer(
    fn,
    'channel0Addr',
    channel0Addr,
    checkLength(fn, 'channel0Length', channel0Length),
  );
  const output = checkOptionalBuffer(
    fn,
    'channel1Addr',
    channel1Addr,
    checkLength(fn, 'channel1Length', channel1Length),
  );
  if (input !== null && channel0Length > 0) {
    shared.clearFlags('AESStartDMAOperation waits for the flags to clear', DONE_FLAGS);
    shared.startChannel(0, input, channel0Length);
  }
  if (output !== null && channel1Length > 0) shared.startChannel(1, output, channel1Length);
}

/**
 * Sets the IV, or the first counter block.
 * @param initializationVector - 16 bytes. For GCM they are the nonce and then 0, 0, 0, 1.
 */
export function AESSetInitializationVector(initializationVector: Uint32Array | Uint8Array): void {
  writeBlock('AESSetInitializationVector', 'initializationVector', hw.CRYPTO_O_AESIV0, initializationVector);
}

/**
 * Waits for a CBC or CTR message to end, and reads what would continue it: the chaining value, or the next counter. The
 * mode must include `CRYPTO_AESCTL_SAVE_CONTEXT`.
 */
export function AESReadNonAuthenticationModeIV(iv: Uint32Array | Uint8Array): void {
  const fn = 'AESReadNonAuthenticationModeIV';
  const bytes = checkBuffer(fn, 'iv', iv, AES_BLOCK_SIZE);
  awaitSavedContext(fn);
  readWords(hw.CRYPTO_O_AESIV0, bytes, AES_BLOCK_SIZE);
}

/** Reads the IV without waiting. This releases a saved context, so read the tag first. */
export function AESReadAuthenticationModeIV(iv: Uint32Array | Uint8Array): void {
  readBlock('AESReadAuthenticationModeIV', 'iv', hw.CRYPTO_O_AESIV0, iv);
}

/**
 * Sets the IV to CCM's first counter block.
 * @param nonce - The message's nonce. Give {@link AESConfigureCCMCtrl} the same length.
 */
export function AESWriteCCMInitializationVector(nonce: Uint8Array, nonceLength: number): void {
  const fn = 'AESWriteCCMInitializationVector';
  const length = checkInteger(fn, 'nonceLength', nonceLength, 0, MAX_NONCE_LENGTH);
  const iv = new Uint8Array(AES_BLOCK_SIZE);
  iv[0] = MAX_NONCE_LENGTH - length;
  iv.set(checkBuffer(fn, 'nonce', nonce, length).subarray(0, length), 1);
  writeWords(hw.CRYPTO_O_AESIV0, iv, AES_BLOCK_SIZE);
}

/**
 * Waits for a CCM, GCM or CBC-MAC message to end, and copies its tag. The mode must include
 * `CRYPTO_AESCTL_SAVE_CONTEXT`, and a tag can be fetched once.
 * @param tag - Gets the start of the tag.
 * @param tagLength - The bytes to copy, up to 16.
 * @returns Always {@link AES_SUCCESS}.
 */
export function AESReadTag(tag: Uint8Array | Uint32Array, tagLength: number): number {
  const [given, computed] = fetchTag('AESReadTag', tag, tagLength);
  given.set(computed);
  return aes.AES_SUCCESS;
}

/**
 * Fetches the tag as {@link AESReadTag} does, and compares it.
 * @param tag - The tag that came with the message.
 * @param tagLength - The bytes to compare, up to 16. With 0, any tag passes.
 * @returns {@link AES_SUCCESS} if they match, else {@link AES_TAG_VERIFICATION_FAILED}.
 */
export function AESVerifyTag(tag: Uint8Array | Uint32Array, tagLength: number): number {
  const [given, computed] = fetchTag('AESVerifyTag', tag, tagLength);
  return computed.every((byte, index) => byte === given[index]) ? aes.AES_SUCCESS : aes.AES_TAG_VERIFICATION_FAILED;
}

/** Stands in for a missing handler. The caller did not enable this interrupt, so it gets a warning and not an error. */
function guardInterrupt(): void {
  const device = machine();
  const line = device.interrupts.line('AESWriteToKeyStore', INT_CRYPTO_RESULT_AVAIL_IRQ);
  line.handler ??= () => {
    device.interrupts.silence(line);
    device.diagnose(
      'SDK_DIFFERENCE',
      `AESWriteToKeyStore enabled ${line.name}, which has no handler, so a board would hang now. To poll, call IntDisable after it.`,
    );
  };
}

/**
 * Copies a key into the key store, and waits for that. A key of a new size empties the store.
 *
 * This leaves the key store selected, and the crypto interrupt enabled in the NVIC. Code that polls and has no handler
 * must call `IntDisable(INT_CRYPTO_RESULT_AVAIL_IRQ)` afterwards: a board would hang, and here there is a diagnostic.
 * @param aesKey - The key.
 * @param aesKeyLength - Its bytes: 16, 24 or 32.
 * @param keyStoreArea - One of {@link AES_KEY_AREA_0} to {@link AES_KEY_AREA_7}. A key of 24 or 32 bytes takes an even
 * area and the next. Only the first is freed here, so to replace such a key, call {@link AESInvalidateKey} on the
 * second.
 * @returns {@link AES_SUCCESS}; or {@link AES_KEYSTORE_ERROR} if a long key's area is odd, its second area is taken, or
 * the transfer failed.
 */
export function AESWriteToKeyStore(
  aesKey: Uint8Array | Uint32Array,
  aesKeyLength: number,
  keyStoreArea: number,
): number {
  const fn = 'AESWriteToKeyStore';
  const area = areaBit(fn, keyStoreArea);
  const keySize = KEY_SIZES[checkLength(fn, 'aesKeyLength', aesKeyLength)] ?? 0;
  assertThat(fn, keySize !== 0, 'aesKeyLength must be 16, 24 or 32');
  let key = partOf(checkBuffer(fn, 'aesKey', aesKey, aesKeyLength), 0, aesKeyLength);
  if (aesKeyLength === aes.AES_192_KEY_LENGTH_BYTES) {
    const padded = new Uint8Array(aes.AES_256_KEY_LENGTH_BYTES);
    padded.set(key);
    key = padded;
  }

  write(hw.CRYPTO_O_KEYWRITTENAREA, area);
  IntDisable(INT_CRYPTO_RESULT_AVAIL_IRQ);
  write(hw.CRYPTO_O_IRQTYPE, hw.CRYPTO_IRQTYPE_LEVEL);
  write(hw.CRYPTO_O_IRQEN, DONE_FLAGS);
  write(hw.CRYPTO_O_ALGSEL, aes.AES_ALGSEL_KEY_STORE);
  write(hw.CRYPTO_O_IRQCLR, DONE_FLAGS);
  // Even writing the same size would empty the store.
  if (read(hw.CRYPTO_O_KEYSIZE) !== keySize) write(hw.CRYPTO_O_KEYSIZE, keySize);
  write(hw.CRYPTO_O_KEYWRITEAREA, area);
  AESStartDMAOperation(key, key.length, null, 0);
  const flags = awaitFlags('AESWriteToKeyStore waits for the key store', DONE_FLAGS | WRITE_ERRORS);
  IntPendClear(INT_CRYPTO_RESULT_AVAIL_IRQ);
  guardInterrupt();
  IntEnable(INT_CRYPTO_RESULT_AVAIL_IRQ);
  return flags & WRITE_ERRORS || !(read(hw.CRYPTO_O_KEYWRITTENAREA) & area) ? aes.AES_KEYSTORE_ERROR : aes.AES_SUCCESS;
}

/**
 * Loads a stored key into the AES engine, and waits for that. For a long key, name its first area.
 * @returns {@link AES_SUCCESS}; {@link AES_KEYSTORE_AREA_INVALID} if the area is empty, as all are after standby; or
 * {@link AES_KEYSTORE_ERROR} if {@link AES_KEY_ST_RD_ERR} is set, by this read or an earlier one.
 */
export function AESReadFromKeyStore(keyStoreArea: number): number {
  const area = areaBit('AESReadFromKeyStore', keyStoreArea);
  if (!requireBits(CRYPTO_BASE + hw.CRYPTO_O_KEYWRITTENAREA, area)) return aes.AES_KEYSTORE_AREA_INVALID;
  write(hw.CRYPTO_O_KEYREADAREA, keyStoreArea);
  spinUntil(
    'AESReadFromKeyStore waits for the key',
    () => !(read(hw.CRYPTO_O_KEYREADAREA) & hw.CRYPTO_KEYREADAREA_BUSY),
  );
  return read(hw.CRYPTO_O_IRQSTAT) & aes.AES_KEY_ST_RD_ERR ? aes.AES_KEYSTORE_ERROR : aes.AES_SUCCESS;
}

function awaitFlags(what: string, wanted: number): number {
  spinUntil(what, () => (read(hw.CRYPTO_O_IRQSTAT) & wanted & (DONE_FLAGS | WRITE_ERRORS)) !== 0);
  const flags = (read(hw.CRYPTO_O_IRQSTAT) & wanted) >>> 0;
  write(hw.CRYPTO_O_IRQCLR, flags);
  return flags;
}

/**
 * Waits until one of the flags is set. A wait that cannot end throws, saying what the engine lacks.
 * @param irqFlags - {@link AES_RESULT_RDY}, {@link AES_DMA_IN_DONE} or both. Add {@link AES_DMA_BUS_ERR} or
 * {@link AES_KEY_ST_WR_ERR} to learn of those too.
 * @returns Those of `irqFlags` that were set, and are now cleared.
 */
export function AESWaitForIRQFlags(irqFlags: number): number {
  return awaitFlags('AESWaitForIRQFlags waits for a flag', checkU32('AESWaitForIRQFlags', 'irqFlags', irqFlags));
}

/**
 * Selects CCM, with the tag saved. It takes the place of {@link AESSetCtrl}.
 * @param macLength - The bytes in the tag: even, and at most 16.
 * @param encrypt - True to encrypt, false to decrypt.
 */
export function AESConfigureCCMCtrl(nonceLength: number, macLength: number, encrypt: boolean): void {
  const fn = 'AESConfigureCCMCtrl';
  const l = MAX_NONCE_LENGTH - checkInteger(fn, 'nonceLength', nonceLength, 0, MAX_NONCE_LENGTH);
  const m = Math.max(checkInteger(fn, 'macLength', macLength, 0, aes.AES_TAG_LENGTH_BYTES) - 2, 0) >> 1;
  const direction = checkBool(fn, 'encrypt', encrypt) ? hw.CRYPTO_AESCTL_DIR : 0;
  deferDiagnostics(() => {
    if (macLength % 2 !== 0) {
      machine().diagnose('VALUE_TRUNCATED', `${fn}: CCM has no tag of ${macLength} bytes. Use an even macLength.`);
    }
    const mode = hw.CRYPTO_AESCTL_CCM | hw.CRYPTO_AESCTL_CTR | hw.CRYPTO_AESCTL_CTR_WIDTH_128_BIT;
    const sizes = (l << hw.CRYPTO_AESCTL_CCM_L_S) | (m << hw.CRYPTO_AESCTL_CCM_M_S);
    AESSetCtrl(mode | sizes | direction | hw.CRYPTO_AESCTL_SAVE_CONTEXT);
  });
}

/** Empties one area of the key store. A key that the engine has already loaded stays in use. */
export function AESInvalidateKey(keyStoreArea: number): void {
  write(hw.CRYPTO_O_KEYWRITTENAREA, areaBit('AESInvalidateKey', keyStoreArea));
}

/**
 * Connects the DMA channels to one part of the block.
 * @param algorithm - {@link AES_ALGSEL_AES}, {@link AES_ALGSEL_KEY_STORE} or {@link AES_ALGSEL_TAG}; 0 for none.
 */
export function AESSelectAlgorithm(algorithm: number): void {
  const fn = 'AESSelectAlgorithm';
  // TI's ASSERT rejects 0, though its own drivers pass it after every operation.
  const valid = ALGORITHMS.includes(checkU32(fn, 'algorithm', algorithm));
  assertThat(fn, valid, 'algorithm must be one AES_ALGSEL_ value, or 0');
  write(hw.CRYPTO_O_ALGSEL, algorithm);
}

/**
 * Sets the mode and the direction.
 * @param ctrlMask - `CRYPTO_AESCTL_` constants, ORed: a mode such as `CRYPTO_AESCTL_CBC`, or none for ECB;
 * `CRYPTO_AESCTL_DIR` to encrypt; and `CRYPTO_AESCTL_SAVE_CONTEXT` to read a tag or an IV afterwards. GCM is
 * `CRYPTO_AESCTL_GCM_M` with `CRYPTO_AESCTL_CTR`.
 */
export function AESSetCtrl(ctrlMask: number): void {
  write(hw.CRYPTO_O_AESCTL, checkU32('AESSetCtrl', 'ctrlMask', ctrlMask));
}

/** @returns AESCTL: the mode, the size of the loaded key, and the ready bits. */
export function AESGetCtrl(): number {
  return read(hw.CRYPTO_O_AESCTL);
}

/**
 * Sets the length of the payload, which may span several transfers.
 * @param length - Its bytes. In ECB, CBC and CTR, 0 means no end.
 */
export function AESSetDataLength(length: number): void {
  write(hw.CRYPTO_O_AESDATALEN0, checkLength('AESSetDataLength', 'length', length));
  write(hw.CRYPTO_O_AESDATALEN1, 0);
}

/**
 * Sets the length of the associated data. It starts a CCM or GCM message, so call it last, even with 0.
 * @param length - The bytes that are authenticated but not encrypted. They go in before the payload.
 */
export function AESSetAuthLength(length: number): void {
  write(hw.CRYPTO_O_AESAUTHLEN, checkLength('AESSetAuthLength', 'length', length));
}

/** Stops any AES or hash operation, clears the flags and the modes, and empties the key store. */
export function AESReset(): void {
  write(hw.CRYPTO_O_SWRESET, hw.CRYPTO_SWRESET_SW_RESET);
  AESSetCtrl(0);
  AESSetDataLength(0);
  AESSetAuthLength(0);
  write(hw.CRYPTO_O_HASHMODE, 0);
  write(hw.CRYPTO_O_HASHINLENL, 0);
}

/** Stops and disables both DMA channels, and recovers from a bus error. It also empties the key store. */
export function AESDMAReset(): void {
  const active = aes.AES_DMA_CHANNEL0_ACTIVE | aes.AES_DMA_CHANNEL1_ACTIVE;
  write(hw.CRYPTO_O_DMASWRESET, hw.CRYPTO_DMASWRESET_SWRES);
  spinUntil('AESDMAReset waits for the channels to stop', () => !(read(hw.CRYPTO_O_DMASTAT) & active));
}

/** Lets flags raise a level interrupt. The NVIC has an enable of its own. */
export function AESIntEnable(intFlags: number): void {
  shared.enableSources('AESIntEnable', intFlags);
}

/** Stops flags from raising the interrupt. They can still be polled. */
export function AESIntDisable(intFlags: number): void {
  shared.disableSources('AESIntDisable', intFlags);
}

/** @returns Those of {@link AES_RESULT_RDY} and {@link AES_DMA_IN_DONE} that are both set and enabled. */
export function AESIntStatusMasked(): number {
  return shared.maskedStatus();
}

/** @returns Every flag that is set, errors such as {@link AES_DMA_BUS_ERR} included. */
export function AESIntStatusRaw(): number {
  return read(hw.CRYPTO_O_IRQSTAT);
}

/**
 * Clears flags, as a handler must.
 * @param intFlags - {@link AES_RESULT_RDY}, {@link AES_DMA_IN_DONE} or both, and with them any error flags.
 */
export function AESIntClear(intFlags: number): void {
  shared.clearSources('AESIntClear', intFlags);
}

/** Installs the handler of the crypto interrupt, which AES shares with SHA2, and enables it in the NVIC. */
export function AESIntRegister(handlerFxn: () => void): void {
  installHandler('AESIntRegister', INT_CRYPTO_RESULT_AVAIL_IRQ, handlerFxn);
}

/** Disables the crypto interrupt in the NVIC, and removes its handler. */
export function AESIntUnregister(): void {
  removeHandler(INT_CRYPTO_RESULT_AVAIL_IRQ);
}

/** Writes 16 bytes to KEY2. On this chip any write clears it, so bytes other than 0 bring a diagnostic. */
export function AESWriteKey2(key2: Uint32Array | Uint8Array): void {
  writeBlock('AESWriteKey2', 'key2', hw.CRYPTO_O_AESKEY20, key2);
}

/** Writes 16 bytes to KEY3. On this chip any write clears it, so bytes other than 0 bring a diagnostic. */
export function AESWriteKey3(key3: Uint32Array | Uint8Array): void {
  writeBlock('AESWriteKey3', 'key3', hw.CRYPTO_O_AESKEY30, key3);
}

/** Clears KEY2, where GCM keeps its hash key. */
export function AESClearKey2(): void {
  clearBlock(hw.CRYPTO_O_AESKEY20);
}

/** Clears KEY3, where CCM and GCM keep their running tag. */
export function AESClearKey3(): void {
  clearBlock(hw.CRYPTO_O_AESKEY30);
}

/** Clears KEY2 and KEY3, which CBC-MAC needs after any CCM or GCM message. */
export function AESCBCMACClearKeys(): void {
  AESClearKey2();
  AESClearKey3();
}

/** Fills the input registers with zeros. */
export function AESClearDataIn(): void {
  clearBlock(hw.CRYPTO_O_AESDATAIN0);
}

/**
 * Puts a block in the input registers, for work without DMA. Clearing `CRYPTO_AESCTL_INPUT_READY` then submits it.
 * @param dataInBuffer - The block's 16 bytes.
 */
export function AESWriteDataIn(dataInBuffer: Uint32Array | Uint8Array): void {
  writeBlock('AESWriteDataIn', 'dataInBuffer', hw.CRYPTO_O_AESDATAIN0, dataInBuffer);
}

/**
 * Reads the latest output block, without waiting. Test `CRYPTO_AESCTL_OUTPUT_READY` first, and clear it afterwards.
 * @param dataOutBuffer - Gets the 16 bytes.
 */
export function AESReadDataOut(dataOutBuffer: Uint32Array | Uint8Array): void {
  readBlock('AESReadDataOut', 'dataOutBuffer', hw.CRYPTO_O_AESDATAOUT0, dataOutBuffer);
}

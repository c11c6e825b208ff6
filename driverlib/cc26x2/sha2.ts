import * as hw from '../../hal/chips/cc26x2/hw/crypto.generated';
import { INT_CRYPTO_RESULT_AVAIL_IRQ } from '../../hal/chips/cc26x2/hw/ints.generated';
import { checkLength, checkU32 } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { assertThat } from '../debug';
import { spinUntil } from '../spin';
import * as shared from './crypto-shared';
import { checkBuffer, checkOptionalBuffer, DONE_FLAGS, read, readWords, write, writeWords } from './crypto-shared';
import * as sha2 from './sha2-constants';
import { installHandler, removeHandler } from './vectors';

export * from './sha2-constants';

const DIGEST_LENGTHS: Readonly<Record<number, number>> = {
  [sha2.SHA2_MODE_SELECT_SHA224]: sha2.SHA2_SHA224_DIGEST_LENGTH_BYTES,
  [sha2.SHA2_MODE_SELECT_SHA256]: sha2.SHA2_SHA256_DIGEST_LENGTH_BYTES,
  [sha2.SHA2_MODE_SELECT_SHA384]: sha2.SHA2_SHA384_DIGEST_LENGTH_BYTES,
  [sha2.SHA2_MODE_SELECT_SHA512]: sha2.SHA2_SHA512_DIGEST_LENGTH_BYTES,
};
const VALID_DIGEST_LENGTHS = Object.values(DIGEST_LENGTHS);

/** One operation of the hash engine, with its arguments checked. */
interface Operation {
  readonly algorithm: number;
  readonly message: Uint8Array | null;
  readonly length: number;
  /** Where DMA puts the digest or the state; null to leave it in the registers. */
  readonly result: Uint8Array | null;
  /** The state to go on from; null for the one in the registers. */
  readonly from: Uint8Array | null | 'start';
  /** The length of the whole message, if this is its end. */
  readonly total: number | null;
}

/** Checks an algorithm, and returns the length of its digest; 0 if it is none and the ASSERT has let it pass. */
function checkAlgorithm(fn: string, hashAlgorithm: number): number {
  const digestLength = DIGEST_LENGTHS[checkU32(fn, 'hashAlgorithm', hashAlgorithm)] ?? 0;
  assertThat(fn, digestLength !== 0, 'hashAlgorithm must be one of the four SHA2_MODE_SELECT_SHA values');
  return digestLength;
}

function checkPointer(fn: string, name: string, value: unknown, length: number): Uint8Array | null {
  const bytes = checkOptionalBuffer(fn, name, value, length);
  if (bytes === null) assertThat(fn, false, `${name} must not be null`);
  return bytes;
}

function checkState(fn: string, name: string, value: unknown, length: number): Uint8Array | null {
  const bytes = checkPointer(fn, name, value, length);
  if (bytes !== null && bytes.byteOffset % 4 !== 0) assertThat(fn, false, `${name} must be aligned to 4 bytes`);
  return bytes;
}

function checkDigest(fn: string, digest: unknown, digestLength: number): Uint8Array {
  const valid = VALID_DIGEST_LENGTHS.includes(checkLength(fn, 'digestLength', digestLength));
  assertThat(fn, valid, 'digestLength must be 28, 32, 48 or 64');
  return checkState(fn, 'digest', digest, digestLength) ?? checkBuffer(fn, 'digest', digest, digestLength);
}

function execute(fn: string, { algorithm, message, length, result, from, total }: Operation): number {
  SHA2ClearDigestAvailableFlag();
  const digestLength = DIGEST_LENGTHS[algorithm];
  if (digestLength === undefined) return sha2.SHA2_INVALID_ALGORITHM;

  const engine =
    digestLength > sha2.SHA2_SHA256_DIGEST_LENGTH_BYTES ? sha2.SHA2_ALGSEL_SHA512 : sha2.SHA2_ALGSEL_SHA256;
  write(hw.CRYPTO_O_ALGSEL, engine | (result === null ? 0 : sha2.SHA2_ALGSEL_TAG));
  SHA2IntClear(DONE_FLAGS);
  SHA2IntEnable(DONE_FLAGS);
  write(hw.CRYPTO_O_HASHMODE, algorithm | (from === 'start' ? sha2.SHA2_MODE_SELECT_NEW_HASH : 0));
  if (from !== 'start' && from !== null) writeWords(hw.CRYPTO_O_HASHDIGESTA, from, digestLength);
  if (total !== null) {
    if (total >= 2 ** 29) {
      machine().diagnose(
        'VALUE_TRUNCATED',
        `${fn}: the bits in ${total} bytes overflow HASHINLENL, so the digest is wrong. From 512 MiB, use the SHA2 driver.`,
      );
    }
    SHA2SetMessageLength((total * 8) >>> 0);
    write(hw.CRYPTO_O_HASHIOBUFCTRL, hw.CRYPTO_HASHIOBUFCTRL_PAD_DMA_MESSAGE);
  }
  SHA2StartDMAOperation(message, length, result, digestLength);
  return sha2.SHA2_SUCCESS;
}

/**
 * Clears the flags, then starts DMA channel 0, which feeds the hash engine, and channel 1, which takes its digest. It
 * returns at once, and the buffers belong to the hardware until {@link SHA2_RESULT_RDY}.
 * @param channel0Addr - The message; null leaves the channel alone.
 * @param channel0Length - The bytes to read. A length over 65,535 is cut to 16 bits, with a diagnostic.
 * @param channel1Addr - Gets the digest, if {@link SHA2_ALGSEL_TAG} is selected; null leaves the channel alone.
 * @param channel1Length - The bytes of the digest to write.
 */
export function SHA2StartDMAOperation(
  channel0Addr: Uint8Array | Uint32Array | null,
  channel0Length: number,
  channel1Addr: Uint8Array | Uint32Array | null,
  channel1Length: number,
): void {
  const fn = 'SHA2StartDMAOperation';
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
  shared.clearFlags('SHA2StartDMAOperation waits for the flags to clear', DONE_FLAGS);
  if (input !== null) shared.startChannel(0, input, channel0Length);
  if (output !== null) shared.startChannel(1, output, channel1Length);
}

/**
 * Waits for a flag, and then clears all of `irqFlags`. A wait that cannot end throws, saying what the engine lacks.
 * @param irqFlags - {@link SHA2_RESULT_RDY}, {@link SHA2_DMA_IN_DONE} or both, of which either ends the wait. Add
 * {@link SHA2_DMA_BUS_ERR} to clear that too.
 * @returns Every flag that was set, asked for or not.
 */
export function SHA2WaitForIRQFlags(irqFlags: number): number {
  const wanted = checkU32('SHA2WaitForIRQFlags', 'irqFlags', irqFlags);
  spinUntil('SHA2WaitForIRQFlags waits for a flag', () => (read(hw.CRYPTO_O_IRQSTAT) & wanted & DONE_FLAGS) !== 0);
  const flags = read(hw.CRYPTO_O_IRQSTAT);
  shared.clearFlags('SHA2WaitForIRQFlags waits for the flags to clear', wanted);
  return flags;
}

/**
 * Starts to hash the first part of a message. For SHA-224 and SHA-384 a digest's length is not all of the state: if
 * other work or standby comes between the parts, carry 32 or 64 bytes over with {@link SHA2GetDigest} and
 * {@link SHA2SetDigest}.
 * @param intermediateDigest - Gets a digest's length of the state, by {@link SHA2_RESULT_RDY}. Its `byteOffset` is a
 * multiple of 4. Null trips an `ASSERT`; past that, the state stays in the registers.
 * @param initialMessageLength - The part's bytes, at most 65,535: whole blocks of 64, or of 128 for SHA-384 and
 * SHA-512.
 * @returns {@link SHA2_SUCCESS}; or, past the `ASSERT`, {@link SHA2_INVALID_ALGORITHM}.
 */
export function SHA2ComputeInitialHash(
  message: Uint8Array | Uint32Array,
  intermediateDigest: Uint32Array | Uint8Array | null,
  hashAlgorithm: number,
  initialMessageLength: number,
): number {
  const fn = 'SHA2ComputeInitialHash';
  const length = checkLength(fn, 'initialMessageLength', initialMessageLength);
  return execute(fn, {
    algorithm: hashAlgorithm,
    message: checkPointer(fn, 'message', message, length),
    length,
    result: checkState(fn, 'intermediateDigest', intermediateDigest, checkAlgorithm(fn, hashAlgorithm)),
    from: 'start',
    total: null,
  });
}

/**
 * Starts to hash a middle part of a message, under the rules of {@link SHA2ComputeInitialHash}.
 * @param intermediateDigest - The state after the part before, which the new one replaces by {@link SHA2_RESULT_RDY}.
 * @param intermediateMessageLength - The part's bytes: whole blocks, and at most 65,535.
 * @returns {@link SHA2_SUCCESS}; or, past the `ASSERT`, {@link SHA2_INVALID_ALGORITHM}.
 */
export function SHA2ComputeIntermediateHash(
  message: Uint8Array | Uint32Array,
  intermediateDigest: Uint32Array | Uint8Array | null,
  hashAlgorithm: number,
  intermediateMessageLength: number,
): number {
  const fn = 'SHA2ComputeIntermediateHash';
  const length = checkLength(fn, 'intermediateMessageLength', intermediateMessageLength);
  const input = checkPointer(fn, 'message', message, length);
  const state = checkState(fn, 'intermediateDigest', intermediateDigest, checkAlgorithm(fn, hashAlgorithm));
  return execute(fn, { algorithm: hashAlgorithm, message: input, length, result: state, from: state, total: null });
}

/**
 * Starts to hash the last part of a message.
 * @param intermediateDigest - The state after the part before, under the rules of {@link SHA2ComputeInitialHash}.
 * @param totalMsgLength - The bytes in all the parts, this one included. It must be below 512 MiB.
 * @param messageLength - The bytes in this part, from 1 to 65,535.
 * @returns {@link SHA2_SUCCESS}; or, past the `ASSERT`, {@link SHA2_INVALID_ALGORITHM}.
 */
export function SHA2ComputeFinalHash(
  message: Uint8Array | Uint32Array,
  resultDigest: Uint8Array | Uint32Array,
  intermediateDigest: Uint32Array | Uint8Array | null,
  totalMsgLength: number,
  messageLength: number,
  hashAlgorithm: number,
): number {
  const fn = 'SHA2ComputeFinalHash';
  const length = checkLength(fn, 'messageLength', messageLength);
  const total = checkLength(fn, 'totalMsgLength', totalMsgLength);
  assertThat(fn, total > 0, 'totalMsgLength must not be 0');
  const digestLength = checkAlgorithm(fn, hashAlgorithm);
  return execute(fn, {
    algorithm: hashAlgorithm,
    message: checkPointer(fn, 'message', message, length),
    length,
    result: checkPointer(fn, 'resultDigest', resultDigest, digestLength),
    from: checkState(fn, 'intermediateDigest', intermediateDigest, digestLength),
    total,
  });
}

/**
 * Starts to hash a whole message. Follow it with {@link SHA2WaitForIRQFlags} or a handler.
 * @param message - The message.
 * @param totalMsgLength - Its bytes, from 0 to 65,535.
 * @returns {@link SHA2_SUCCESS}; or, past the `ASSERT`, {@link SHA2_INVALID_ALGORITHM}.
 */
export function SHA2ComputeHash(
  message: Uint8Array | Uint32Array,
  resultDigest: Uint8Array | Uint32Array,
  totalMsgLength: number,
  hashAlgorithm: number,
): number {
  const fn = 'SHA2ComputeHash';
  // TI's ASSERT rejects a length of 0, though its own driver passes it, and the code below provides for it.
  const total = checkLength(fn, 'totalMsgLength', totalMsgLength);
  const input = checkPointer(fn, 'message', message, total);
  return execute(fn, {
    algorithm: hashAlgorithm,
    // The empty message is sent as one byte, which the engine ignores.
    message: input?.length === 0 ? new Uint8Array(1) : input,
    length: Math.max(total, 1),
    result: checkPointer(fn, 'resultDigest', resultDigest, checkAlgorithm(fn, hashAlgorithm)),
    from: 'start',
    total,
  });
}

/**
 * Connects the DMA channels to the hash engine. The `SHA2Compute` calls do this themselves.
 * @param algorithm - {@link SHA2_ALGSEL_SHA256} or {@link SHA2_ALGSEL_SHA512}, with or without {@link SHA2_ALGSEL_TAG};
 * 0 disconnects them.
 */
export function SHA2SelectAlgorithm(algorithm: number): void {
  const fn = 'SHA2SelectAlgorithm';
  const engine = checkU32(fn, 'algorithm', algorithm) & ~sha2.SHA2_ALGSEL_TAG;
  const valid = algorithm === 0 || engine === sha2.SHA2_ALGSEL_SHA256 || engine === sha2.SHA2_ALGSEL_SHA512;
  assertThat(fn, valid, 'algorithm must be SHA2_ALGSEL_SHA256 or SHA2_ALGSEL_SHA512, with or without SHA2_ALGSEL_TAG');
  write(hw.CRYPTO_O_ALGSEL, algorithm);
}

/**
 * Sets the length that the engine needs to pad the last part of a message.
 * @param length - The **bits** in the whole message.
 */
export function SHA2SetMessageLength(length: number): void {
  write(hw.CRYPTO_O_HASHINLENL, checkLength('SHA2SetMessageLength', 'length', length));
}

/**
 * Loads the state that a hash goes on from.
 * @param digest - The state, as {@link SHA2GetDigest} gave it. Its `byteOffset` is a multiple of 4.
 * @param digestLength - 28, 32, 48 or 64 bytes. All of the state is 32 for SHA-224 and SHA-256, and 64 for the others.
 */
export function SHA2SetDigest(digest: Uint32Array | Uint8Array, digestLength: number): void {
  writeWords(hw.CRYPTO_O_HASHDIGESTA, checkDigest('SHA2SetDigest', digest, digestLength), digestLength);
}

/**
 * Reads the digest or the state, without waiting.
 * @param digest - Gets its bytes, in the usual order. Its `byteOffset` is a multiple of 4.
 * @param digestLength - The bytes to read: 28, 32, 48 or 64.
 * @returns {@link SHA2_SUCCESS}; or {@link SHA2_OLD_DIGEST_NOT_READ}, with nothing read, while OUTPUT_FULL is set, as
 * it is after an operation whose digest did not leave by DMA.
 */
export function SHA2GetDigest(digest: Uint32Array | Uint8Array, digestLength: number): number {
  const fn = 'SHA2GetDigest';
  const bytes = checkDigest(fn, digest, digestLength);
  if (read(hw.CRYPTO_O_HASHIOBUFCTRL) & hw.CRYPTO_HASHIOBUFCTRL_OUTPUT_FULL) {
    machine().diagnose(
      'CALL_FAILED',
      `${fn}: it does nothing while OUTPUT_FULL is set. Call SHA2ClearDigestAvailableFlag() first.`,
    );
    return sha2.SHA2_OLD_DIGEST_NOT_READ;
  }
  readWords(hw.CRYPTO_O_HASHDIGESTA, bytes, digestLength);
  return sha2.SHA2_SUCCESS;
}

/** Clears OUTPUT_FULL, which lets the engine start again. The digest registers keep their value. */
export function SHA2ClearDigestAvailableFlag(): void {
  write(hw.CRYPTO_O_HASHIOBUFCTRL, read(hw.CRYPTO_O_HASHIOBUFCTRL));
}

/** Lets flags raise a level interrupt. The NVIC has an enable of its own. */
export function SHA2IntEnable(intFlags: number): void {
  shared.enableSources('SHA2IntEnable', intFlags);
}

/** Stops flags from raising the interrupt, until the next `SHA2Compute` call enables them again. */
export function SHA2IntDisable(intFlags: number): void {
  shared.disableSources('SHA2IntDisable', intFlags);
}

/** @returns Those of {@link SHA2_RESULT_RDY} and {@link SHA2_DMA_IN_DONE} that are both set and enabled. */
export function SHA2IntStatusMasked(): number {
  return shared.maskedStatus();
}

/** @returns Every flag that is set, {@link SHA2_DMA_BUS_ERR} included. */
export function SHA2IntStatusRaw(): number {
  return read(hw.CRYPTO_O_IRQSTAT);
}

/**
 * Clears flags, as a handler must.
 * @param intFlags - {@link SHA2_RESULT_RDY}, {@link SHA2_DMA_IN_DONE} or both, and with them any error flag.
 */
export function SHA2IntClear(intFlags: number): void {
  shared.clearSources('SHA2IntClear', intFlags);
}

/** Installs the handler of the crypto interrupt, which SHA2 shares with AES, and enables it in the NVIC. */
export function SHA2IntRegister(handlerFxn: () => void): void {
  installHandler('SHA2IntRegister', INT_CRYPTO_RESULT_AVAIL_IRQ, handlerFxn);
}

/** Disables the crypto interrupt in the NVIC, and removes its handler. */
export function SHA2IntUnregister(): void {
  removeHandler(INT_CRYPTO_RESULT_AVAIL_IRQ);
}

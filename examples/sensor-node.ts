// A flow meter sends pulses. The node samples their rate on a timer, then encrypts and hashes the readings.
import {
  AESCTR_close,
  AESCTR_init,
  AESCTR_OneStepOperation,
  AESCTR_oneStepEncrypt,
  AESCTR_open,
  AESCTR_STATUS_SUCCESS,
  Board_init,
  Capture_close,
  Capture_init,
  Capture_open,
  Capture_Params,
  Capture_PERIOD_HZ,
  Capture_RISING_EDGE,
  Capture_start,
  CONFIG_AESCTR_0,
  CONFIG_CAPTURE_0,
  CONFIG_SHA2_0,
  CONFIG_TIMER_0,
  CONFIG_TRNG_0,
  CryptoKey,
  CryptoKeyPlaintext_initBlankKey,
  SemaphoreP_createBinary,
  SemaphoreP_pend,
  SemaphoreP_post,
  SemaphoreP_WAIT_FOREVER,
  SHA2_close,
  SHA2_DIGEST_LENGTH_BYTES_256,
  SHA2_hashData,
  SHA2_init,
  SHA2_open,
  SHA2_STATUS_SUCCESS,
  Timer_close,
  Timer_CONTINUOUS_CALLBACK,
  Timer_init,
  Timer_open,
  Timer_Params,
  Timer_PERIOD_US,
  Timer_start,
  TRNG_close,
  TRNG_generateKey,
  TRNG_init,
  TRNG_open,
  TRNG_STATUS_SUCCESS,
  type Device,
  type Edge,
} from 'simplelink-ts';
import { hex, type Example, type Print } from './example';

const METER_DIO = 21;
const SAMPLE_PERIOD_US = 100_000;
const SAMPLE_COUNT = 4;

function generateKey(): CryptoKey {
  const trng = TRNG_open(CONFIG_TRNG_0, null);
  if (trng === null) throw new Error('TRNG_open failed');

  const key = CryptoKey();
  CryptoKeyPlaintext_initBlankKey(key, new Uint8Array(16), 16);
  if (TRNG_generateKey(trng, key) !== TRNG_STATUS_SUCCESS) throw new Error('TRNG_generateKey failed');
  TRNG_close(trng);
  return key;
}

/** Returns the readings as a packet of big-endian 16-bit rates. */
function takeReadings(print: Print): Uint8Array {
  const sampleDue = SemaphoreP_createBinary(0);
  let rate = 0;

  const capture = Capture_open(
    CONFIG_CAPTURE_0,
    Capture_Params({
      mode: Capture_RISING_EDGE,
      periodUnit: Capture_PERIOD_HZ,
      callbackFxn: (_handle, interval) => (rate = interval),
    }),
  );
  const timer = Timer_open(
    CONFIG_TIMER_0,
    Timer_Params({
      timerMode: Timer_CONTINUOUS_CALLBACK,
      periodUnits: Timer_PERIOD_US,
      period: SAMPLE_PERIOD_US,
      timerCallback: () => SemaphoreP_post(sampleDue),
    }),
  );
  if (capture === null || timer === null) throw new Error('a timer is in use');
  Capture_start(capture);
  Timer_start(timer);

  const packet = new Uint8Array(2 * SAMPLE_COUNT);
  for (let i = 0; i < SAMPLE_COUNT; i++) {
    SemaphoreP_pend(sampleDue, SemaphoreP_WAIT_FOREVER);
    packet[2 * i] = rate >> 8;
    packet[2 * i + 1] = rate & 0xff;
    print(`reading ${i}   ${rate} Hz`);
  }
  Timer_close(timer);
  Capture_close(capture);
  return packet;
}

function encrypt(key: CryptoKey, packet: Uint8Array): Uint8Array {
  const aes = AESCTR_open(CONFIG_AESCTR_0, null);
  if (aes === null) throw new Error('AESCTR_open failed');

  // The key is fresh and used once, so the counter may start at 0.
  const output = new Uint8Array(packet.length);
  const operation = AESCTR_OneStepOperation({ key, input: packet, output, inputLength: packet.length });
  if (AESCTR_oneStepEncrypt(aes, operation) !== AESCTR_STATUS_SUCCESS) throw new Error('encryption failed');
  AESCTR_close(aes);
  return output;
}

function hash(packet: Uint8Array): Uint8Array {
  const sha2 = SHA2_open(CONFIG_SHA2_0, null);
  if (sha2 === null) throw new Error('SHA2_open failed');

  const digest = new Uint8Array(SHA2_DIGEST_LENGTH_BYTES_256);
  if (SHA2_hashData(sha2, packet, packet.length, digest) !== SHA2_STATUS_SUCCESS) throw new Error('hashing failed');
  SHA2_close(sha2);
  return digest;
}

function mainThread(print: Print): void {
  Board_init();
  TRNG_init();
  Timer_init();
  Capture_init();
  AESCTR_init();
  SHA2_init();

  const key = generateKey();
  // Shown so that you can check the ciphertext. Real firmware keeps it to itself.
  print(`key         ${hex(key.u.plaintext.keyMaterial ?? new Uint8Array())}`);
  const packet = takeReadings(print);
  print(`AES-CTR     ${hex(encrypt(key, packet))}`);
  print(`SHA-256     ${hex(hash(packet))}`);
}

/** The meter: a pulse train whose rate changes every 100 ms. */
function wire(device: Device): void {
  const edges = [200, 250, 400, 500].flatMap((hz, step) =>
    Array.from({ length: hz / 10 }, (_, pulse): Edge[] => {
      const us = 50_000 + step * 100_000 + (pulse * 1e6) / hz;
      return [
        { at: { us }, level: 1 },
        { at: { us: us + 200 }, level: 0 },
      ];
    }).flat(),
  );
  device.pin(METER_DIO).play(edges);
}

export const sensorNode: Example = {
  summary: 'Samples a pulse train on a timer, then encrypts and hashes the readings under a TRNG key',
  wire,
  mainThread,
  limit: { seconds: 1 },
};

// A node makes an ECDH public key every minute. What does it cost to poll for the result instead of blocking?
import {
  Board_init,
  CONFIG_ECDH_0,
  CONFIG_GPIO_LED_0,
  CryptoKey,
  CryptoKeyPlaintext_initBlankKey,
  CryptoKeyPlaintext_initKey,
  ECCParams_NISTP256,
  ECDH_close,
  ECDH_generatePublicKey,
  ECDH_init,
  ECDH_open,
  ECDH_OperationGeneratePublicKey,
  ECDH_Params,
  ECDH_RETURN_BEHAVIOR_BLOCKING,
  ECDH_RETURN_BEHAVIOR_POLLING,
  ECDH_STATUS_SUCCESS,
  GPIO_init,
  GPIO_write,
  sleep,
  type Device,
  type ECDH_ReturnBehavior,
  type EnergyMeter,
} from 'simplelink-ts';
import type { Example, Print } from './example';

/** As in a laboratory, a pin tells the instrument when to measure. */
const TRIGGER_DIO = 6;
const COIN_CELL = { mAh: 225, selfDischargePerYear: 0.01 };
const curve = ECCParams_NISTP256;

function makePublicKey(returnBehavior: ECDH_ReturnBehavior): void {
  const ecdh = ECDH_open(CONFIG_ECDH_0, ECDH_Params({ returnBehavior }));
  if (ecdh === null) throw new Error('ECDH_open failed');

  // A fixed key gives both rounds the same work. Real firmware draws one from the TRNG.
  const [myPrivateKey, myPublicKey] = [CryptoKey(), CryptoKey()];
  const pointLength = 1 + 2 * curve.length;
  CryptoKeyPlaintext_initKey(myPrivateKey, new Uint8Array(curve.length).fill(0xa5), curve.length);
  CryptoKeyPlaintext_initBlankKey(myPublicKey, new Uint8Array(pointLength), pointLength);
  const operation = ECDH_OperationGeneratePublicKey({ curve, myPrivateKey, myPublicKey });
  if (ECDH_generatePublicKey(ecdh, operation) !== ECDH_STATUS_SUCCESS) throw new Error('no public key');
  ECDH_close(ecdh);
}

function round(returnBehavior: ECDH_ReturnBehavior): void {
  GPIO_write(CONFIG_GPIO_LED_0, 1);
  makePublicKey(returnBehavior);
  sleep(60);
  GPIO_write(CONFIG_GPIO_LED_0, 0);
}

function mainThread(print: Print): void {
  Board_init();
  GPIO_init();
  ECDH_init();
  print('Polling: the CPU spins while the PKA works');
  round(ECDH_RETURN_BEHAVIOR_POLLING);
  print('Blocking: the CPU idles while the PKA works');
  round(ECDH_RETURN_BEHAVIOR_BLOCKING);
}

function wire(device: Device, print: Print): void {
  let meter: EnergyMeter | undefined;
  device.pin(TRIGGER_DIO).onChange((level) => {
    if (level === 1) {
      meter = device.meter({ battery: COIN_CELL });
    } else if (meter !== undefined) {
      meter.stop();
      for (const line of meter.toText().split('\n')) print(`  ${line}`);
    }
  });
}

export const energy: Example = {
  summary: 'Meters an ECDH key a minute, polling and then blocking, and gives the life of a coin cell',
  only: 'CC2652R',
  wire,
  mainThread,
  limit: { seconds: 125 },
};

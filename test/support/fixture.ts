import { SimulatorError, type Device } from 'simplelink-ts';
import {
  PRCM_DOMAIN_PERIPH,
  PRCMLoadSet,
  PRCMPeripheralDeepSleepEnable,
  PRCMPeripheralRunEnable,
  PRCMPeripheralSleepEnable,
  PRCMPowerDomainOn,
} from 'simplelink-ts/driverlib';

/** Powers these `PRCM_PERIPH_` blocks and opens all their clock gates. */
export function powerUp(...peripherals: number[]) {
  PRCMPowerDomainOn(PRCM_DOMAIN_PERIPH);
  for (const peripheral of peripherals) {
    PRCMPeripheralRunEnable(peripheral);
    PRCMPeripheralSleepEnable(peripheral);
    PRCMPeripheralDeepSleepEnable(peripheral);
  }
  PRCMLoadSet();
}

/** The SimulatorError that `run` throws. Anything else fails the test. */
export function errorOf(run: () => unknown) {
  try {
    run();
  } catch (error) {
    if (error instanceof SimulatorError) return error;
    throw error;
  }
  throw new Error('Expected a SimulatorError, but nothing was thrown.');
}

export const codesOf = (device: Device) => device.diagnostics.map(({ code }) => code);

export const fromHex = (text: string) => Uint8Array.from(Buffer.from(text.replace(/\s/g, ''), 'hex'));
export const toHex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

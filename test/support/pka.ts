import { createDevice, ref, type Device } from 'simplelink-ts';
import { PKA_STATUS_OPERATION_RDY, PKAGetOpsStatus, PRCM_PERIPH_PKA } from 'simplelink-ts/driverlib';
import { powerUp } from './fixture';

export const toBig = (bytes: Uint8Array) => bytes.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
export const toBytes = (value: bigint, length: number) =>
  Uint8Array.from({ length }, (_, index) => Number((value >> BigInt(8 * index)) & 0xffn));

export function finish(device: Device) {
  device.runUntil(() => PKAGetOpsStatus() === PKA_STATUS_OPERATION_RDY);
}

/** A device whose accelerator is powered and idle, and a variable for a result's address. */
export function pkaFixture() {
  const device = createDevice();
  powerUp(PRCM_PERIPH_PKA);
  finish(device);
  return { device, address: ref(0) };
}

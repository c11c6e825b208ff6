// The HSM's mailbox, by TI's addresses and bits.
import * as sdk from 'simplelink-ts';
import { OP_BOOT } from '../../../../hal/chips/cc27xx/hw/hsm-tokens';

export const [MAILBOX, MBSTA, CTL] = [0x400f0000, 0x400f3f00, 0x40053004];
export const [IN_FULL, OUT_FULL, LINK, PKABORT] = [1, 2, 4, 2];

export function send(opcode: number, params: number[] = [], buffers: Uint8Array[] = []) {
  const addresses = buffers.flatMap((buffer) => [sdk.addressOf(buffer), buffer.length]);
  const words = [(opcode << 24) | (buffers.length << 8) | params.length, ...params, ...addresses];
  words.forEach((word, index) => sdk.writeReg(MAILBOX + 4 * index, word));
  sdk.writeReg(MBSTA, IN_FULL);
}

/** The result code; null if none comes. */
export function result(device: sdk.Device) {
  device.runFor({ ms: 50 });
  if (!(sdk.readReg(MBSTA) & OUT_FULL)) return null;
  const head = sdk.readReg(MAILBOX);
  sdk.writeReg(MBSTA, OUT_FULL);
  return head >>> 24;
}

export function bootHsm(device: sdk.Device) {
  sdk.Power_setDependency(sdk.PowerLPF3_PERIPH_HSM);
  sdk.writeReg(MBSTA, LINK);
  send(OP_BOOT);
  expect(result(device)).toBe(0);
}

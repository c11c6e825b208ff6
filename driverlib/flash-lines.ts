import { deferDiagnostics, machine } from '../hal/core/current';
import { hex } from '../hal/core/errors';
import { readFlash, writeReg } from '../hal/core/bus/hwreg';

/** The bytes that one command programs. */
const LINE = 16;

/**
 * Programs bytes at any address, a line at a time, and stops at the first status that is not 0.
 * @param eraser - The chip's name for the function that erases a sector.
 * @param dataRegister - The address of the first of the four data registers.
 * @param run - Runs a program command, and calls `load` to fill the data registers.
 */
export function programLines(
  data: Uint8Array,
  address: number,
  eraser: string,
  dataRegister: number,
  run: (address: number, load: () => void) => number,
): number {
  // 0xFF is the usual way to leave a byte alone.
  const stuck = readFlash(address, data.length).findIndex(
    (old, at) => data[at] !== 0xff && ((data[at] ?? 0) & ~old) !== 0,
  );
  return deferDiagnostics(() => {
    if (stuck >= 0) {
      machine().diagnose(
        'HARDWARE_MISUSE',
        `FlashProgram: the byte at ${hex(address + stuck)} needs a bit to go from 0 to 1. Call ${eraser} first.`,
      );
    }

    const lead = address % LINE;
    const lines = new Uint8Array(Math.ceil((lead + data.length) / LINE) * LINE).fill(0xff);
    lines.set(data, lead);
    const words = new DataView(lines.buffer);
    for (let line = 0; line < lines.length; line += LINE) {
      const status = run(address - lead + line, () => {
        for (let at = 0; at < LINE; at += 4) writeReg(dataRegister + at, words.getUint32(line + at, true));
      });
      if (status !== 0) return status;
    }
    return 0;
  });
}

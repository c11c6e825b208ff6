import { FlashFileError, openFlashFile, type FlashFile, type FlashGeometry } from '../../host/flash-file';
import { Register, type Block } from './block';
import { hex, SimulatorError } from '../errors';
import type { Memory } from './memory';

/** The cells of a flash, which no reset touches, and the file that keeps them. A chip's controller changes them. */
export class Flash {
  /** For tests: sees each step of the controller before it takes effect, and cuts the power by throwing. */
  beforeStep: ((offset: number, result: Uint8Array) => void) | null = null;
  /** Null while all of it is erased. */
  private cells: Uint8Array | null = null;
  private file: FlashFile | null = null;

  constructor(readonly geometry: FlashGeometry) {}

  /** Takes the contents from a file, and keeps every change there. */
  open(path: string, chip: string): void {
    try {
      this.file = openFlashFile(path, chip, this.geometry);
    } catch (error) {
      if (!(error instanceof FlashFileError)) throw error;
      throw new SimulatorError(error.code, `createDevice: "${path}" ${error.message}.`);
    }
    this.cells = this.file.contents;
  }

  close(): void {
    const { file } = this;
    this.file = this.cells = null;
    file?.close();
  }

  /** A copy of some bytes. */
  read(offset: number, length: number): Uint8Array {
    return this.cells?.slice(offset, offset + length) ?? new Uint8Array(length).fill(0xff);
  }

  word(offset: number): number {
    return this.cells === null ? 0xffffffff : new DataView(this.read(offset, 4).buffer).getUint32(0, true);
  }

  /** Ends one program or erase. Returns null, or the error code of the failed file write. */
  step(offset: number, result: Uint8Array): string | null {
    this.beforeStep?.(offset, result);
    return this.overwrite(offset, result);
  }

  /** Sets cells to any value, first in the file. Returns as {@link step} does. */
  overwrite(offset: number, bytes: Uint8Array): string | null {
    const failure = this.file?.write(offset, bytes) ?? null;
    if (failure === null) (this.cells ??= new Uint8Array(this.geometry.size).fill(0xff)).set(bytes, offset);
    return failure;
  }

  /** Faults if firmware may not read these bytes. */
  checkReadable(what: string, offset: number, length: number): void {
    const { base, size, reservedFrom = size } = this.geometry;
    if (length === 0 || offset + length <= reservedFrom) return;
    throw new SimulatorError(
      'BUS_FAULT',
      `${what} ${hex(base + Math.max(offset, reservedFrom))}: that flash is reserved for the HSM, and read-protected. Keep below ${hex(base + reservedFrom)}.`,
    );
  }

  /** The flash as the bus sees it: readable at any width, and not writable. */
  asMemory(block: Block): Memory {
    const { base, size } = this.geometry;
    const rules = { name: 'MEM', offset: base - block.base, reset: 0, stored: -1, clearable: 0, readable: -1 };
    const window = new Register(block, { ...rules, secret: true });
    let selected = base;
    window.read = () => {
      this.checkReadable('Read of', selected - base, 1);
      return this.word((selected - base) & ~3);
    };
    window.write = () => {
      throw new SimulatorError(
        'BUS_FAULT',
        `Write to ${hex(selected)}: that is flash. Use FlashProgram, or if a register was meant, add its base address.`,
      );
    };
    return {
      wholeWords: false,
      window,
      select: (address) => {
        selected = address;
        return address >= base && address < base + size ? window : undefined;
      },
    };
  }
}

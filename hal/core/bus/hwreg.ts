import { checkInteger, checkLength, checkU32, invalidArgument } from '../arguments';
import { machine } from '../current';
import { placeOf } from './address-map';
import type { Width } from './decoder';
import { hex, SimulatorError } from '../errors';
import type { Ref } from '../ref';

/**
 * Reads a 32-bit register of the current device. It takes one cycle, after which pending interrupts run.
 * @returns Its value, unsigned.
 */
export function readReg(address: number): number {
  return machine().bus.readWord(checkU32('readReg', 'address', address));
}

/**
 * Writes a 32-bit register of the current device. It takes one cycle, after which pending interrupts run.
 * @param value - 32 bits, signed or unsigned.
 */
export function writeReg(address: number, value: number): void {
  machine().bus.writeWord(checkU32('writeReg', 'address', address), checkU32('writeReg', 'value', value));
}

/**
 * C's `memcpy` from a pointer into flash, at one cycle a word. Register listeners do not see it.
 * @param address - The first byte's address. It need not be aligned.
 * @param length - In bytes.
 * @returns A copy of those bytes.
 * @throws `BUS_FAULT` unless they all lie in flash that firmware may read.
 */
export function readFlash(address: number, length: number): Uint8Array {
  const { flash, cpu, chip } = machine();
  const { base, size } = flash.geometry;
  if (size === 0) throw new SimulatorError('NOT_SIMULATED', `readFlash: the ${chip.name} has no flash.`);
  const offset = checkU32('readFlash', 'address', address) - base;
  if (offset + checkLength('readFlash', 'length', length) > size || offset < 0) {
    const place = offset < 0 || offset >= size ? placeOf(chip.addressMap(), address >>> 0) : null;
    throw new SimulatorError(
      'BUS_FAULT',
      `readFlash: ${length} bytes at ${hex(address)} do not lie in the flash${place ? `: that is ${place.name}` : ''}. Keep from ${hex(base)} to ${hex(base + size - 1)}.`,
    );
  }
  flash.checkReadable('readFlash: read of', offset, length);
  const bytes = flash.read(offset, length);
  cpu.spend(Math.ceil(length / 4));
  return bytes;
}

/** `HWREG(address) = (HWREG(address) & ~mask) | bits`: one read, then one write. */
export function modifyReg(address: number, mask: number, bits: number): void {
  writeReg(address, (readReg(address) & ~mask) | bits);
}

/** `(HWREG(address) & bits) === bits`, in a call that fails without those bits. The block reports why one is clear. */
export function requireBits(address: number, bits: number): boolean {
  return machine().bus.requireBits(address, bits);
}

/** `HWREG(address) |= bits` */
export function setBits(address: number, bits: number): void {
  modifyReg(address, 0, bits);
}

/** `HWREG(address) &= ~bits` */
export function clearBits(address: number, bits: number): void {
  modifyReg(address, bits, 0);
}

class RegisterRef implements Ref<number> {
  protected readonly address: number;

  constructor(
    private readonly macro: string,
    address: number,
    private readonly width: Width,
  ) {
    this.address = checkU32(macro, 'address', address);
  }

  get value(): number {
    return machine().bus.read(this.address, this.width);
  }

  set value(value: number) {
    machine().bus.write(this.address, checkU32(this.macro, 'value', value), this.width);
  }

  // Without this, a ported `HWREG(a) & mask` would quietly be 0.
  [Symbol.toPrimitive](): never {
    throw invalidArgument(this.macro, 'a register in an expression', `written ${this.macro}(address).value`, this);
  }
}

/**
 * A 32-bit register: C's `HWREG(a) |= m` is `HWREG(a).value |= m`.
 * @returns A pointer to it. Each use of its `.value` is a bus access.
 */
export function HWREG(address: number): Ref<number> {
  return new RegisterRef('HWREG', address, 4);
}

/**
 * Half of a register, used as {@link HWREG} is. On an 8-bit bus: two registers in one cycle, low byte first.
 * @param address - The half's address, a multiple of 2; on an 8-bit bus, the low byte's.
 * @returns A pointer to those 16 bits. A write drops any above them.
 */
export function HWREGH(address: number): Ref<number> {
  return new RegisterRef('HWREGH', address, 2);
}

/**
 * One byte of a register, or all of it on an 8-bit bus, used as {@link HWREG} is.
 * @param address - The byte's address.
 * @returns A pointer to those 8 bits. A write drops any above them.
 */
export function HWREGB(address: number): Ref<number> {
  return new RegisterRef('HWREGB', address, 1);
}

class BitRef extends RegisterRef {
  private readonly mask: number;

  constructor(address: number, bit: number) {
    super('HWREGBITW', address, 4);
    this.mask = 1 << checkInteger('HWREGBITW', 'bit', bit, 0, 31);
  }

  override get value(): number {
    return readReg(this.address) & this.mask ? 1 : 0;
  }

  override set value(value: number) {
    const bits = checkU32('HWREGBITW', 'value', value) & 1 ? this.mask : 0;
    const { interrupts, cpu, guard } = machine();
    const { masked } = interrupts;
    interrupts.masked = true;
    guard.enter();
    try {
      modifyReg(this.address, this.mask, bits);
    } finally {
      guard.leave();
      interrupts.masked = masked;
    }
    cpu.dispatch();
  }
}

/**
 * One bit of a register. Like a bit-band access, a write reads and rewrites the word, uninterrupted.
 * @param bit - From 0 to 31.
 * @returns A pointer to that bit. It reads as 0 or 1, and a write takes bit 0 of the value.
 */
export function HWREGBITW(address: number, bit: number): Ref<number> {
  return new BitRef(address, bit);
}

function checkView(fn: string, buffer: unknown): ArrayBufferView {
  if (ArrayBuffer.isView(buffer)) return buffer;
  throw invalidArgument(fn, 'buffer', 'a typed array', buffer);
}

/**
 * C's `(uint32_t)buffer`, for code that programs DMA registers by hand. driverlib and the drivers need none of this.
 * @param buffer - What DMA is to reach. It is not copied.
 * @returns Its address, which takes offsets and is the same each time until {@link releaseAddress} or a reset. Only DMA
 * can use it: the `HWREG` macros cannot.
 */
export function addressOf(buffer: Uint8Array | Uint32Array): number {
  return machine().dmaMap.pin(checkView('addressOf', buffer));
}

/**
 * Frees the address that {@link addressOf} gave to a buffer, so that the device no longer holds the buffer.
 * @param buffer - The very array that it was given, not another view of those bytes. One with no address is ignored.
 */
export function releaseAddress(buffer: Uint8Array | Uint32Array): void {
  machine().dmaMap.unpin(checkView('releaseAddress', buffer));
}

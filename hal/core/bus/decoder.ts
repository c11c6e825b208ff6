import { describeMirror, placeOf } from './address-map';
import type { Block, Register } from './block';
import type { Chip } from '../chip';
import { hex, SimulatorError } from '../errors';
import type { Memory } from './memory';

/** The width of an access, in bytes. */
export type Width = 1 | 2 | 4;

export type Direction = 'Read of' | 'Write to';

/** Finds the register behind an address, or says why an access to it faults. */
export class Decoder {
  readonly blocks: Block[] = [];
  readonly memories: Memory[] = [];
  /** The width of a register. */
  readonly width: Width;

  constructor(private readonly chip: Chip) {
    this.width = chip.registerBytes ?? 4;
  }

  /** Maps a block's registers, all or none. */
  attach(block: Block): void {
    const end = ({ base, plan }: Block): number => base + plan.lastOffset;
    const interleaves = this.blocks.some((other) => other.base <= end(block) && block.base <= end(other));
    let position = this.blocks.length;
    for (const register of interleaves ? block.all : []) {
      const taken = this.mapped(register.address, 'Read of');
      if (taken === undefined) continue;
      if (taken.block.replaceable) {
        position = Math.min(position, this.blocks.indexOf(taken.block));
        continue;
      }
      throw new SimulatorError(
        'INVALID_ARGUMENT',
        `attach: ${register.name} at ${hex(register.address)} overlaps ${taken.name}. Choose another base.`,
      );
    }
    this.blocks.splice(position, 0, block);
  }

  find(address: number, width: Width, direction: Direction): Register {
    const register = this.mapped(address, direction) ?? this.findElsewhere(address, width, direction);
    if (register === undefined) {
      throw new SimulatorError(
        'BUS_FAULT',
        `${direction} ${hex(address)} on the ${this.chip.name}: ${this.describeGap(address)}.`,
      );
    }
    if ((address & (width - 1)) !== 0) {
      throw new SimulatorError(
        'BUS_FAULT',
        `${direction} ${hex(address)}, inside ${register.name}: a ${width}-byte access must be aligned to ${width} bytes.`,
      );
    }
    if (!register.block.clocked) {
      throw new SimulatorError('UNCLOCKED_ACCESS', `${direction} ${register.name}: ${register.block.whyUnclocked()}.`);
    }
    register.block.accessed = true;
    register.block.installHooks();
    return register;
  }

  /** On a bus of bytes, a 16-bit access reaches two registers, low byte first. Both must be there. */
  checkPair(address: number, width: Width, direction: Direction): void {
    if (width === 4) {
      throw new SimulatorError(
        'NOT_SIMULATED',
        `${direction} ${hex(address)}: the ${this.chip.name} has 8-bit registers and no 32-bit access. Use HWREGB, HWREGH for a pair, and this chip's driverlib.`,
      );
    }
    this.find(address, 1, direction);
    this.find(address + 1, 1, direction);
  }

  /** The register that is declared at an address. */
  mapped(address: number, direction: Direction): Register | undefined {
    const start = address - (address & (this.width - 1));
    for (const { base, plan, all } of this.blocks) {
      if (start < base || start > base + plan.lastOffset) continue;
      const index = (direction === 'Read of' ? plan.readers : plan.writers).get(start - base);
      if (index !== undefined) return all[index];
    }
    return undefined;
  }

  /** Looks in the RAMs and behind the mirrors. */
  private findElsewhere(address: number, width: Width, direction: Direction): Register | undefined {
    const resolved = this.chip.resolveAlias(address);
    for (const memory of this.memories) {
      const register = memory.select(resolved);
      if (register === undefined) continue;
      if (width === 4 || !memory.wholeWords) return register;
      throw new SimulatorError('BUS_FAULT', `${direction} ${hex(address)}: ${register.name} takes only whole words.`);
    }
    return this.mapped(resolved, direction);
  }

  /** Says what the chip has at an address that nothing here answers to, and the fix. */
  private describeGap(address: number): string {
    const map = this.chip.addressMap();
    const resolved = this.chip.resolveAlias(address);
    const place = placeOf(map, resolved);
    const block = this.blocks.findLast(({ base }) => resolved >= base && resolved < base + 0x1000);
    const attach = 'add a model with device.attach()';
    if (place?.region.note !== undefined) return `that is ${place.name}. ${place.region.note}`;
    if (place?.isRegister) {
      const simulated = this.blocks.some(({ base }) => base === place.region.base);
      return `that is ${place.name}, and ${simulated ? 'that register' : `the block at ${place.region.name}_BASE`} is not simulated. Use this chip's driverlib, or ${attach}`;
    }
    if (block && block.base >= (place?.region.base ?? 0)) {
      return `${block.name} has no simulated register at offset 0x${(resolved - block.base).toString(16)}`;
    }
    if (place) return `that is ${place.name}, where no register is simulated. Check the offset, or ${attach}`;
    return (
      describeMirror(map, address) ??
      "nothing is mapped there. Check the address, and that the driverlib is this chip's"
    );
  }
}

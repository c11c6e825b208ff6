import type { Block, Register } from './block';
import type { Cpu } from '../cpu/cpu';
import { Decoder, type Direction, type Width } from './decoder';
import { Listeners } from '../listeners';
import type { Machine } from '../machine';
import type { Memory } from './memory';
import type { Signals } from '../signals';

/** Observes the bus: the address of an access, and the value that was read or written. */
export type RegisterListener = (address: number, value: number) => void;

const ALL_LANES = 0xffffffff;

/** The bytes of its register that a narrow access reaches, when it starts `shift` bits up. */
function lanesOf(shift: number, width: Width): number {
  return (((1 << (8 * width)) - 1) << shift) >>> 0;
}

const RECENT_SLOTS = 512;
/** Blocks lie 4 KiB apart and use their low offsets most, so the block's number is spread over the slot's high bits. */
const slotOf = (address: number): number => ((address >>> 2) + (address >>> 12) * 37) & (RECENT_SLOTS - 1);

type Recent = (Register | null)[];
/** What a device that has made no access shares with the others. It is never written. */
const NONE_YET: Recent = Array.from({ length: RECENT_SLOTS }, () => null);

/** Applies registers' access rules, and charges each access its cycle. */
export class Bus {
  readonly readListeners = new Listeners<RegisterListener>();
  readonly writeListeners = new Listeners<RegisterListener>();
  private readonly decoder: Decoder;
  /** The registers of recent whole-word accesses, by slot. Decoding again would be most of an access's cost. */
  private recentReads: Recent = NONE_YET;
  private recentWrites: Recent = NONE_YET;
  private readonly probes: Signals['access'];
  private readonly cpu: Cpu;

  constructor(private readonly machine: Machine) {
    this.decoder = new Decoder(machine.chip);
    this.probes = machine.signals.access;
    this.cpu = machine.cpu;
  }

  get blocks(): readonly Block[] {
    return this.decoder.blocks;
  }

  get memories(): readonly Memory[] {
    return this.decoder.memories;
  }

  attach(block: Block): void {
    this.decoder.attach(block);
    // It may have taken the place of a register that is remembered.
    this.recentReads = this.recentWrites = NONE_YET;
  }

  attachMemory(memory: Memory): void {
    this.decoder.memories.push(memory);
  }

  // The two calls that nearly all accesses make. A remembered register that nothing observes takes the fewest steps.
  readWord(address: number): number {
    const register = this.recentReads[slotOf(address)] as Register | null;
    const known = register !== null && register.key === (address | 0) && register.block.clocked;
    if (!known || this.probes.any || this.readListeners.any) return this.readInFull(address, known ? register : null);
    const word = (register.read === null ? register.value : register.read(ALL_LANES)) & register.rules.readable;
    this.noteRead(register, word);
    this.cpu.step();
    return word >>> 0;
  }

  writeWord(address: number, value: number): void {
    const register = this.recentWrites[slotOf(address)] as Register | null;
    const known = register !== null && register.key === (address | 0) && register.block.clocked;
    if (!known || this.probes.any || this.writeListeners.any) {
      this.store(known ? register : this.decodeWord(address, 'Write to'), address, value, ALL_LANES, 0);
    } else {
      const { stored, clearable } = register.rules;
      const previous = register.value;
      register.value = (((previous & ~stored) | (value & stored)) & ~(value & clearable)) >>> 0;
      if (register.write !== null) register.write(value, previous, ALL_LANES);
      this.cpu.noteProgress();
    }
    this.cpu.step();
  }

  /** Reads a word, and says whether the bits of `mask` are set. The caller needs them, so the model learns if not. */
  requireBits(address: number, mask: number): boolean {
    const recent = this.recentReads[slotOf(address)];
    const known = recent?.key === (address | 0) && recent.block.clocked;
    const register = known ? recent : this.decodeWord(address, 'Read of');
    const missing = mask & ~this.readInFull(address, register);
    if (missing === 0) return true;
    register.block.onMissingBits?.(register, missing);
    this.cpu.throwHeld();
    return false;
  }

  read(address: number, width: Width): number {
    if (width === 4) return this.readWord(address);
    const pair = width > this.decoder.width;
    if (pair) this.decoder.checkPair(address, width, 'Read of');
    const value = pair
      ? this.readPart(address, 1) | (this.readPart(address + 1, 1) << 8)
      : this.readPart(address, width);
    this.cpu.step();
    return value;
  }

  write(address: number, value: number, width: Width): void {
    if (width === 4) {
      this.writeWord(address, value >>> 0);
      return;
    }
    if (width > this.decoder.width) {
      this.decoder.checkPair(address, width, 'Write to');
      this.writePart(address, value, 1);
      this.writePart(address + 1, value >>> 8, 1);
    } else this.writePart(address, value, width);
    this.cpu.step();
  }

  private readInFull(address: number, register: Register | null): number {
    const value = this.load(register ?? this.decodeWord(address, 'Read of'), address, ALL_LANES, 0);
    this.cpu.step();
    return value;
  }

  private decodeWord(address: number, direction: Direction): Register {
    const { decoder } = this;
    if (decoder.width !== 4) decoder.checkPair(address, 4, direction);
    const register = decoder.find(address, 4, direction);
    // A mirror's address is not the register's own, and a RAM's register stands for another word each time.
    if (register.address !== address || decoder.memories.some(({ window }) => window === register)) return register;
    // A write to a read-only register is reported each time.
    if (direction === 'Write to' && (register.rules.stored | register.rules.clearable) === 0) return register;
    if (this.recentReads === NONE_YET) [this.recentReads, this.recentWrites] = [[...NONE_YET], [...NONE_YET]];
    (direction === 'Read of' ? this.recentReads : this.recentWrites)[slotOf(address)] = register;
    return register;
  }

  private readPart(address: number, width: Width): number {
    const shift = 8 * (address & (this.decoder.width - 1));
    return this.load(this.decoder.find(address, width, 'Read of'), address, lanesOf(shift, width), shift);
  }

  private writePart(address: number, value: number, width: Width): void {
    const shift = 8 * (address & (this.decoder.width - 1));
    const lanes = lanesOf(shift, width);
    this.store(this.decoder.find(address, width, 'Write to'), address, ((value << shift) & lanes) >>> 0, lanes, shift);
  }

  private load(register: Register, address: number, lanes: number, shift: number): number {
    const word = (register.read === null ? register.value : register.read(lanes)) & register.rules.readable;
    const value = (word & lanes) >>> shift;
    if (this.probes.any) this.probe(register, address, false, word, lanes);
    if (this.readListeners.any) this.report(this.readListeners, address, value);
    this.noteRead(register, word);
    return value;
  }

  private noteRead(register: Register, word: number): void {
    if (word === register.lastRead) this.cpu.noteIdleRead(register);
    else this.cpu.noteProgress();
    register.lastRead = word;
  }

  /** `written` has its bytes in place. */
  private store(register: Register, address: number, written: number, lanes: number, shift: number): void {
    const { stored, clearable } = register.rules;
    if (this.probes.any) this.probe(register, address, true, written, lanes);
    if ((stored | clearable) === 0) this.reject(register);
    else {
      const previous = register.value;
      register.value = (((previous & ~(stored & lanes)) | (written & stored)) & ~(written & clearable)) >>> 0;
      if (register.write !== null) register.write(written, previous, lanes);
    }
    if (this.writeListeners.any) this.report(this.writeListeners, address, written >>> shift);
    this.cpu.noteProgress();
  }

  private reject({ name }: Register): void {
    this.machine.note('READ_ONLY_WRITE', `${name} is read-only; the write was ignored.`);
  }

  private probe(register: Register, address: number, write: boolean, word: number, lanes: number): void {
    for (const probe of this.probes.all) probe(register, write, (word & lanes) >>> 0, lanes, address);
  }

  private report(listeners: Listeners<RegisterListener>, address: number, value: number): void {
    for (const listener of listeners.all) this.cpu.observe(() => listener(address, value));
  }
}

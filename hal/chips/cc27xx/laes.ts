// The LAES engine: AES-128, in the forward direction only, on one block at a time.
import type { Block, Register } from '../../core/bus/block';
import { RetentionCheck } from '../../core/diagnostics/retention';
import { ClearedFlag } from '../../core/diagnostics/cleared-flag';
import { SimulatorError } from '../../core/errors';
import type { Machine } from '../../core/machine';
import type { InterruptOutput } from '../../core/bus/peripheral';
import { WorkTimer } from '../../core/time/work-timer';
import { AES_BLOCK_BYTES, blockEncryptor } from '../../crypto/aes';
import * as hw from './hw/aes.generated';
import { INT_AES_COMB } from './hw/ints.generated';
import { AES_BASE } from './hw/memmap.generated';
import { AES_LAYOUT } from './layout/aes';

/** The figure that TI's driver gives for a block. */
const BLOCK_CYCLES = 23;
const WORDS = [0, 1, 2, 3] as const;
/** An access triggers something when it reaches the last byte of a block. */
const LAST_LANE = 0xff000000;
const WHOLE_KEY = 0xffff;
/** By AUTOCFG.CTRSIZE. */
const COUNTER_BYTES = [0, 1, 2, 4, 8, 16];

/** The fields of AUTOCFG that say what an operation computes. It reads them as it starts. */
const MODE = hw.AES_AUTOCFG_AESSRC_M | hw.AES_AUTOCFG_CTRSIZE_M | hw.AES_AUTOCFG_CTRENDN | hw.AES_AUTOCFG_CTRALIGN;

const AUTO_CLEARS = [
  [hw.AES_AUTOCFG_CLRAESDN, hw.AES_RIS_AESDONE],
  [hw.AES_AUTOCFG_CLRAESST, hw.AES_RIS_AESSTART],
  [hw.AES_AUTOCFG_CHADNCLR, hw.AES_RIS_CHADONE],
  [hw.AES_AUTOCFG_CHBDNCLR, hw.AES_RIS_CHBDONE],
] as const;

/** 128 bits, as four little-endian registers. */
class Wide {
  readonly bytes = new Uint8Array(AES_BLOCK_BYTES);
  private readonly view = new DataView(this.bytes.buffer);

  constructor(readonly retention?: RetentionCheck) {}

  get(word: number): number {
    return this.view.getInt32(4 * word, true);
  }

  set(word: number, value: number, lanes = -1): void {
    this.view.setInt32(4 * word, (this.get(word) & ~lanes) | value, true);
  }

  clear(): void {
    this.bytes.fill(0);
    this.retention?.renew();
  }
}

export class Laes {
  readonly block: Block<keyof typeof AES_LAYOUT>;
  private readonly wire: InterruptOutput;
  private readonly completion: WorkTimer;
  private readonly done: ClearedFlag;
  private readonly key: Wide;
  private readonly txt: Wide;
  private readonly buf: Wide;
  private readonly operand = new Wide();
  /** A bit for each byte of the key that has been written. */
  private keyBytes = 0;
  private encrypt: ((block: Uint8Array) => Uint8Array) | null = null;
  /** What TXT is about to become; null while idle. */
  private result: Uint8Array | null = null;
  /** Whether a write of BUF3 has asked for an operation that has not started yet. */
  private queued = false;
  /** Whether WRBUF3S has yet to fire. */
  private armed = false;

  constructor(private readonly machine: Machine) {
    const block = (this.block = machine.attach({ name: 'AES', base: AES_BASE, registers: AES_LAYOUT }));
    this.wire = block.interrupt(INT_AES_COMB);
    this.completion = new WorkTimer(block, () => this.complete());
    this.done = new ClearedFlag(block, 'RIS.AESDONE', 'a write to ICLR (AESClearInterrupt), or by AUTOCFG.CLRAESDN');
    this.key = new Wide(new RetentionCheck(block, 'the key', 'Write it again'));
    this.txt = new Wide(new RetentionCheck(block, 'the IV or block in TXT', 'Save it first and write it again'));
    this.buf = new Wide(new RetentionCheck(block, 'the counter or block in BUF', 'Save it first and write it again'));
    block.hookLater(() => {
      this.hookControl();
      for (const word of WORDS) this.hookData(word);
    });
    block.onReset(() => {
      for (const { retention, bytes } of [this.key, this.txt, this.buf]) retention?.lose(bytes.some(Boolean));
      this.abort();
      this.key.bytes.fill(0);
      this.keyBytes = 0;
      this.encrypt = null;
    });
  }

  private get config(): number {
    return this.block.registers.AUTOCFG.value;
  }

  private get counterBytes(): number {
    return COUNTER_BYTES[(this.config & hw.AES_AUTOCFG_CTRSIZE_M) >>> hw.AES_AUTOCFG_CTRSIZE_S] ?? 0;
  }

  private get bufferFull(): boolean {
    return this.queued && (this.config & hw.AES_AUTOCFG_TRGAES_WRBUF3) !== 0;
  }

  private hookControl(): void {
    const { IMASK, RIS } = this.block.registers;
    const changes = (register: Register, sets: boolean): { write: (bits: number) => void } => ({
      write: (bits) => this.flag(register, bits & IMASK.rules.stored, sets),
    });
    const noDma = (): number => {
      this.block.diagnose('NOT_SIMULATED', 'there is no uDMA to serve its channels. Move the blocks with the CPU.');
      return 0;
    };
    this.block.hook({
      TRG: {
        write: (bits) => {
          if (bits & (hw.AES_TRG_DMACHA | hw.AES_TRG_DMACHB)) noDma();
          if ((bits & hw.AES_TRG_AESOP_M) === 0) return;
          if (this.result === null) this.start(bits & hw.AES_TRG_AESOP_M);
          else this.block.diagnose('ENGINE_BUSY', 'a trigger was ignored. Wait until STA.STATE is IDLE.');
        },
      },
      ABORT: {
        write: (bits) => {
          if (!(bits & hw.AES_ABORT_ABORTAES)) return;
          this.abort();
          this.txt.clear();
          this.buf.clear();
        },
      },
      CLR: {
        write: (bits) => {
          if (bits & hw.AES_CLR_TXT) this.txt.clear();
          if (bits & hw.AES_CLR_BUF) this.buf.clear();
        },
      },
      STA: {
        read: () =>
          (this.result === null ? 0 : hw.AES_STA_STATE_BUSY) |
          (this.bufferFull ? hw.AES_STA_BUFSTA_FULL : 0) |
          (this.keyBytes === WHOLE_KEY ? hw.AES_STA_KEYSTATE_VALID : 0),
      },
      DMA: {
        write: (bits) => {
          if (bits & (hw.AES_DMA_TRGCHA_M | hw.AES_DMA_TRGCHB_M)) noDma();
        },
      },
      DMACHA: { read: noDma, write: noDma },
      DMACHB: { read: noDma, write: noDma },
      AUTOCFG: {
        write: (bits, previous, lanes) => {
          if (this.queued && (this.config ^ previous) & MODE) {
            const fix = 'Wait until STA.STATE is IDLE';
            this.block.diagnose('ENGINE_BUSY', `AUTOCFG's mode was changed under a block that waits in BUF. ${fix}.`);
          }
          if (lanes & hw.AES_AUTOCFG_TRGAES_M) this.armed = (bits & hw.AES_AUTOCFG_TRGAES_WRBUF3S) !== 0;
        },
      },
      IMASK: changes(IMASK, true),
      RIS: { read: () => this.readFlags() },
      MIS: { read: () => this.readFlags() & IMASK.value },
      ISET: changes(RIS, true),
      ICLR: changes(RIS, false),
      IMSET: changes(IMASK, true),
      IMCLR: changes(IMASK, false),
    });
  }

  private hookData(word: (typeof WORDS)[number]): void {
    const { key, txt, buf } = this;
    const { registers } = this.block;
    const ends = (lanes: number): boolean => word === 3 && (lanes & LAST_LANE) !== 0;
    const writer = (register: Register, isBuffer: boolean, write: (bits: number, lanes: number) => void): void => {
      register.write = (bits, _previous, lanes) => {
        if (this.acceptsAccess(register, isBuffer)) write(bits, lanes);
      };
    };
    const textReader = (register: Register, xorsAfter: number, value: () => number): void => {
      register.read = (lanes) => {
        if (!this.acceptsAccess(register, false)) return 0;
        txt.retention?.use();
        const read = value();
        if (ends(lanes)) this.afterText(hw.AES_AUTOCFG_TRGAES_RDTXT3, xorsAfter);
        return read;
      };
    };

    writer(registers[`KEY${word}`], false, (bits, lanes) => {
      if (this.keyBytes === WHOLE_KEY) this.keyBytes = 0;
      for (const lane of WORDS) this.keyBytes |= ((lanes >>> (8 * lane)) & 1) << (4 * word + lane);
      key.set(word, bits, lanes);
      if (this.keyBytes === WHOLE_KEY) key.retention?.renew();
      this.encrypt = null;
    });
    writer(registers[`TXT${word}`], false, (bits, lanes) => {
      txt.set(word, bits, lanes);
      txt.retention?.renew();
      if (ends(lanes)) this.afterText(hw.AES_AUTOCFG_TRGAES_WRTXT3, 0);
    });
    writer(registers[`TXTX${word}`], false, (bits, lanes) => {
      txt.retention?.use();
      txt.set(word, txt.get(word) ^ bits);
      if (ends(lanes)) this.afterText(hw.AES_AUTOCFG_TRGAES_WRTXT3, 0);
    });
    const buffer = registers[`BUF${word}`];
    writer(buffer, true, (bits, lanes) => {
      buf.set(word, bits, lanes);
      buf.retention?.renew();
      if (ends(lanes)) this.afterBuffer();
    });
    buffer.read = (lanes) => {
      if (!this.acceptsAccess(buffer, true)) return 0;
      buf.retention?.use();
      if (ends(lanes)) this.autoClear();
      return buf.get(word);
    };
    textReader(registers[`TXT${word}`], hw.AES_AUTOCFG_TRGTXT_RDTXT3, () => txt.get(word));
    textReader(registers[`TXTXBUF${word}`], hw.AES_AUTOCFG_TRGTXT_RDTXTXBUF3, () => txt.get(word) ^ buf.get(word));
  }

  /** Whether an access of the data may go ahead. With BUSHALT it always may, as the CPU stalls until then. */
  private acceptsAccess(register: Register, isBuffer: boolean): boolean {
    while (this.result !== null && (!isBuffer || this.bufferFull || this.counterBytes > 0)) {
      if (!(this.config & hw.AES_AUTOCFG_BUSHALT)) {
        const fix = 'Wait until STA.STATE is IDLE, or set AUTOCFG.BUSHALT';
        this.block.diagnose('ENGINE_BUSY', `${register.rules.name} cannot be reached during an operation. ${fix}.`);
        return false;
      }
      if (this.completion.stuck) throw this.endlessHalt(register);
      this.machine.clock.advanceTo(this.completion.endsAt);
    }
    return true;
  }

  private endlessHalt({ name }: Register): SimulatorError {
    const cause = `An access of ${name} halts the bus until the engine is idle, which it will never be.`;
    return new SimulatorError('DEADLOCK', [cause, ...this.machine.explainStall()].join(' '));
  }

  private afterText(trigger: number, xors: number): void {
    const { config, txt, buf } = this;
    this.autoClear();
    if (config & xors) for (const word of WORDS) txt.set(word, txt.get(word) ^ buf.get(word));
    if (config & trigger) this.startAutomatically();
  }

  private afterBuffer(): void {
    this.autoClear();
    if (!this.armed && !(this.config & hw.AES_AUTOCFG_TRGAES_WRBUF3 && this.counterBytes === 0)) return;
    this.armed = false;
    if (this.result === null) this.startAutomatically();
    else this.queued = true;
  }

  private autoClear(): void {
    const { config } = this;
    for (const [enable, flag] of AUTO_CLEARS) if (config & enable) this.flag(this.block.registers.RIS, flag, false);
  }

  private startAutomatically(): void {
    const source = (this.config & hw.AES_AUTOCFG_AESSRC_M) >>> hw.AES_AUTOCFG_AESSRC_S;
    if (source !== 0) this.start(source);
    else this.block.diagnose('HARDWARE_MISUSE', 'a trigger was ignored, as it has no source. Set AUTOCFG.AESSRC.');
  }

  /** @param source - As in TRG.AESOP, where TXT and BUF each have a bit. */
  private start(source: number): void {
    if (this.keyBytes !== WHOLE_KEY) {
      this.block.diagnose('HARDWARE_MISUSE', 'a trigger was ignored, as there is no key. Write all of KEY0 to KEY3.');
      this.key.retention?.use();
      return;
    }
    const { txt, buf, operand } = this;
    const [usesText, usesBuffer] = [source & hw.AES_TRG_AESOP_TXT, source & hw.AES_TRG_AESOP_BUF];
    if (usesText) txt.retention?.use();
    else txt.retention?.renew();
    if (usesBuffer) buf.retention?.use();
    for (const word of WORDS) operand.set(word, (usesText && txt.get(word)) ^ (usesBuffer && buf.get(word)));
    this.encrypt ??= blockEncryptor(this.key.bytes);
    this.result = this.encrypt(operand.bytes);
    this.count();
    this.block.setActivity('AES block');
    this.completion.start(BLOCK_CYCLES, true);
    this.flag(this.block.registers.RIS, hw.AES_RIS_AESSTART, true);
  }

  /** Adds one to the counter in BUF, if there is one. It wraps within its size. */
  private count(): void {
    const { config, counterBytes: size } = this;
    const { bytes } = this.buf;
    const first = config & hw.AES_AUTOCFG_CTRALIGN_RIGHTALIGN ? AES_BLOCK_BYTES - size : 0;
    for (let place = 0; place < size; place++) {
      const index = first + (config & hw.AES_AUTOCFG_CTRENDN_BIGENDIAN ? size - 1 - place : place);
      bytes[index] = (bytes[index] as number) + 1;
      if (bytes[index] !== 0) return;
    }
  }

  private complete(): void {
    if (this.result !== null) this.txt.bytes.set(this.result);
    this.result = null;
    this.flag(this.block.registers.RIS, hw.AES_RIS_AESDONE, true);
    if (this.queued) {
      this.queued = false;
      this.startAutomatically();
    }
    if (!this.completion.running) this.block.setActivity(null);
  }

  private abort(): void {
    const { DMA, AUTOCFG } = this.block.registers;
    this.completion.cancel();
    this.result = null;
    this.block.setActivity(null);
    this.queued = this.armed = false;
    for (const wide of [this.txt, this.buf, this.operand]) wide.bytes.fill(0);
    DMA.value = AUTOCFG.value = 0;
  }

  private readFlags(): number {
    this.done.read();
    return this.block.registers.RIS.value;
  }

  /** Sets or clears bits of RIS or IMASK. */
  private flag(register: Register, bits: number, sets: boolean): void {
    const { RIS, IMASK } = this.block.registers;
    if (register === RIS && bits & hw.AES_RIS_AESDONE) {
      if (sets) this.done.forget();
      else if (RIS.value & hw.AES_RIS_AESDONE) this.done.cleared();
    }
    register.value = sets ? register.value | bits : register.value & ~bits;
    this.wire.set((RIS.value & IMASK.value) !== 0);
  }
}

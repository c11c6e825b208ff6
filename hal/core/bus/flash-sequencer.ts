import type { Block } from './block';
import { FlashCheck, type FlashRules, type FlashWork } from '../diagnostics/flash-check';
import { hex } from '../errors';
import type { Flash } from './flash';
import { WorkTimer } from '../time/work-timer';

// A data sheet's figures for embedded flash: 21.6 us for four bytes, and 10 ms for a new sector.
const WORD_SECONDS = 21.6e-6;
const ERASE_SECONDS = 10e-3;

/** The bits of each byte that a failing command still changes. */
const FAILING_BITS = 0x0f;

interface Operation {
  readonly work: FlashWork;
  readonly offset: number;
  /** What the cells will hold. */
  readonly result: Uint8Array;
  readonly cycles: number;
}

/** What every flash controller does behind its registers: one timed step at a time, which a reset leaves part done. */
export class FlashSequencer {
  private readonly flash: Flash;
  private readonly timer: WorkTimer;
  private readonly check: FlashCheck;
  private operation: Operation | null = null;

  /** @param onEnd - Is given null, or why the step failed and the fix. */
  constructor(
    private readonly block: Block,
    rules: FlashRules,
    private readonly onEnd: (failure: string | null) => void,
  ) {
    this.flash = block.machine.flash;
    this.timer = new WorkTimer(block, () => this.finish());
    this.check = new FlashCheck(block, rules);
    block.onReset(() => this.abandon());
  }

  get busy(): boolean {
    return this.operation !== null;
  }

  /** Clears the bits that are clear in `words`. A word of all ones takes no time. */
  program(offset: number, words: readonly number[]): void {
    const result = this.flash.read(offset, 4 * words.length);
    const cells = new DataView(result.buffer);
    let changed = 0;
    for (const [index, word] of words.entries()) {
      if (word !== 0xffffffff) changed++;
      cells.setUint32(4 * index, cells.getUint32(4 * index, true) & word, true);
    }
    this.check.begin('program', offset, result, (at) => cells.getUint32(at - offset, true) !== this.flash.word(at));
    this.begin('program', offset, result, Math.max(changed, 1) * this.cyclesOf(WORD_SECONDS));
  }

  /** Erases `count` sectors at once, except for those whose offset `isSpared` picks. */
  erase(offset: number, count = 1, isSpared?: (offset: number) => boolean): void {
    const { sectorSize } = this.flash.geometry;
    const result = this.flash.read(offset, count * sectorSize);
    for (let at = 0; at < result.length; at += sectorSize) {
      if (isSpared?.(offset + at) !== true) result.fill(0xff, at, at + sectorSize);
    }
    this.check.begin('erase', offset, result, (at) => isSpared?.(at) !== true);
    this.begin('erase', offset, result, this.cyclesOf(ERASE_SECONDS));
  }

  private cyclesOf(seconds: number): number {
    return Math.round(seconds * this.block.machine.chip.hz);
  }

  private begin(work: FlashWork, offset: number, result: Uint8Array, cycles: number): void {
    this.operation = { work, offset, result, cycles };
    this.block.setActivity(work);
    this.timer.start(cycles, true);
  }

  private finish(): void {
    const { operation } = this;
    if (operation === null) return;
    this.operation = null;
    this.check.end();
    this.block.setActivity(null);
    if (this.block.machine.faults?.triggers(operation.work, this.block, 'only some of the bits change')) {
      this.applyPartly(operation, FAILING_BITS);
      this.onEnd(
        `its ${operation.work} at ${hex(this.flash.geometry.base + operation.offset)} did not verify. Erase the sector, and try again`,
      );
      return;
    }
    const errno = this.flash.step(operation.offset, operation.result);
    this.onEnd(errno === null ? null : `the flash file could not be written (${errno}). Check its disk`);
  }

  /** The share of the bits that change is the share of the time that has passed. */
  private abandon(): void {
    const { operation, timer } = this;
    if (operation === null) return;
    const elapsed = timer.stuck ? 0 : operation.cycles - (timer.endsAt - this.block.now);
    this.operation = null;
    this.check.end();
    timer.cancel();
    this.applyPartly(operation, (1 << Math.floor((8 * elapsed) / operation.cycles)) - 1);
  }

  /** Gives only the `done` bits of each byte their new value. */
  private applyPartly({ offset, result }: Operation, done: number): void {
    const cells = this.flash.read(offset, result.length);
    this.flash.overwrite(
      offset,
      cells.map((old, index) => (old & ~done) | ((result[index] ?? old) & done)),
    );
  }
}

import type { Block } from '../bus/block';
import type { InterruptLine } from '../cpu/interrupts';
import { hex } from '../errors';

/** Flash that the chip needs in order to boot. */
export interface BootArea {
  /** Its name in messages, such as "the vector table". */
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Whether firmware may program this word into it. By default it may not. */
  readonly allows?: (offset: number, word: number) => boolean;
}

/** What a chip asks of firmware that changes its flash. */
export interface FlashRules {
  readonly bootAreas: readonly BootArea[];
  /** Says how the cache has been prepared wrongly, and the fix; null if it has not. */
  readonly cacheFault?: () => string | null;
}

export type FlashWork = 'program' | 'erase';

const PARTICIPLES = { program: 'programmed', erase: 'erased' } as const;

/** A vector table that has a word for each exception. */
export const vectorTable = (interruptCount: number): BootArea => ({
  name: 'the vector table',
  start: 0,
  end: 4 * interruptCount,
});

/** Reports flash writes that work here, but would stop a board. Each finding is given once for a run of steps. */
export class FlashCheck {
  /** The step that would continue the current run. */
  private next = { work: '', offset: -1 };
  private readonly told = new Set<unknown>();
  private subscriptions: (() => void)[] = [];

  constructor(
    private readonly block: Block,
    private readonly rules: FlashRules,
  ) {}

  /** @param changes - Whether the step reaches the cells at an offset. */
  begin(work: FlashWork, offset: number, result: Uint8Array, changes: (offset: number) => boolean): void {
    if (work !== this.next.work || offset !== this.next.offset) this.told.clear();
    this.next = { work, offset: offset + result.length };
    const { machine } = this.block;
    const step = (): string =>
      `the flash at ${hex(machine.flash.geometry.base + offset)} was being ${PARTICIPLES[work]}`;

    for (const area of this.rules.bootAreas) {
      if (!damages(area, work, offset, result, changes) || !this.isNew(area)) continue;
      const { base, sectorSize } = machine.flash.geometry;
      const sector = base + area.start - (area.start % sectorSize);
      this.report(
        `${area.name} (${hex(base + area.start)} to ${hex(base + area.end - 1)}) is ${work === 'erase' ? 'erased' : 'overwritten'}. ` +
          `A board does not boot without a valid one. Keep your data out of the sector at ${hex(sector)}`,
      );
    }
    const fault = this.rules.cacheFault?.() ?? null;
    if (fault !== null && this.isNew(fault)) this.report(`while ${step()}, ${fault}`);

    this.subscriptions = [
      machine.signals.handler.add((line, running) => {
        if (running && this.isNew(line)) this.reportOnReturn(line, step());
      }),
      machine.signals.power.add(() => {
        if (machine.powerState !== 'standby' || !this.isNew('standby')) return;
        this.report(
          `the chip entered standby while ${step()}. On a board, standby switches the flash off. Wait for FlashCheckFsmForReady first`,
        );
      }),
    ];
  }

  end(): void {
    for (const unsubscribe of this.subscriptions.splice(0)) unsubscribe();
  }

  /** With `throwOnDiagnostic`, a report at the handler's start would be thrown in the middle of it. */
  private reportOnReturn(line: InterruptLine, step: string): void {
    const unsubscribe = this.block.machine.signals.handler.add((other, running) => {
      if (other !== line || running) return;
      unsubscribe();
      this.report(
        `${line.handlerName} ran while ${step}. On a board, no code can run from the flash meanwhile. ` +
          'Put HwiP_disable and HwiP_restore round the flash call, unless that code and its vector are in RAM',
      );
    });
  }

  private isNew(finding: unknown): boolean {
    return !this.told.has(finding) && Boolean(this.told.add(finding));
  }

  private report(message: string): void {
    this.block.diagnose('HARDWARE_MISUSE', `${message}.`);
  }
}

function damages(
  { start, end, allows }: BootArea,
  work: FlashWork,
  offset: number,
  result: Uint8Array,
  changes: (offset: number) => boolean,
): boolean {
  for (let at = Math.max(start, offset); at < Math.min(end, offset + result.length); at += 4) {
    if (!changes(at)) continue;
    if (work === 'erase' || allows?.(at, new DataView(result.buffer).getUint32(at - offset, true)) !== true)
      return true;
  }
  return false;
}

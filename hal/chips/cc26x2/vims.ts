import type { Block } from '../../core/bus/block';
import type { Machine } from '../../core/machine';
import type { Alarm } from '../../core/time/clock';
import { VIMS_BASE } from './hw/memmap.generated';
import * as hw from './hw/vims.generated';
import { VIMS_LAYOUT } from './layout/vims';

/** The time that TI's vims.h gives for clearing the cache's RAM. */
const INVALIDATE_CYCLES = 1029;
const MODE = hw.VIMS_CTL_MODE_M;
const RESERVED_MODE = 2;
const LINE_BUFFERS_OFF = hw.VIMS_CTL_IDCODE_LB_DIS | hw.VIMS_CTL_SYSBUS_LB_DIS;

/** The modes of the flash's cache, and its line buffers. They hold no data here, so a read is never stale. */
export class Vims {
  private readonly block: Block<keyof typeof VIMS_LAYOUT>;
  private readonly invalidation: Alarm;

  constructor(machine: Machine) {
    const block = (this.block = machine.attach({ name: 'VIMS', base: VIMS_BASE, registers: VIMS_LAYOUT }));
    block.replaceable = true;
    this.invalidation = block.alarm(() => this.settle());
    block.hookLater(() => block.hook({ CTL: { write: (_, previous) => this.writeControl(previous) } }));
  }

  /** What is wrong for a flash write. Firmware that leaves all of VIMS alone is not told, as older programs must. */
  cacheFault(): string | null {
    const status = this.block.registers.STAT.value;
    const cached = (status & MODE) === hw.VIMS_STAT_MODE_CACHE;
    const buffersOff = status & LINE_BUFFERS_OFF;
    if (this.invalidation.armed) {
      return 'the cache was still changing its mode. Wait until VIMSModeGet gives the new mode, or let VIMSModeSafeSet block';
    }
    if (cached && buffersOff !== 0) {
      return 'the cache was on, so a board may go on reading the old data. Call VIMSModeSafeSet with VIMS_MODE_DISABLED first';
    }
    if (cached || buffersOff === LINE_BUFFERS_OFF) return null;
    return 'a line buffer was on, so a board may go on reading the old data. Call VIMSLineBufDisable first';
  }

  private writeControl(previous: number): void {
    const { block, invalidation } = this;
    const { CTL, STAT } = block.registers;
    const [old, mode] = [previous & MODE, CTL.value & MODE];
    if (mode !== old && (invalidation.armed || mode === RESERVED_MODE)) {
      CTL.value = ((CTL.value & ~MODE) | old) >>> 0;
      const why = invalidation.armed
        ? 'the last change has not ended. Use VIMSModeSafeSet, which waits for it'
        : 'there is no mode 2. Use a VIMS_MODE_ constant';
      block.diagnose('HARDWARE_MISUSE', `a change of mode was ignored, as ${why}.`);
    } else if (mode !== old && old === hw.VIMS_CTL_MODE_CACHE) {
      STAT.value |= hw.VIMS_STAT_MODE_CHANGING | hw.VIMS_STAT_INV;
      invalidation.after(INVALIDATE_CYCLES);
    }
    if (invalidation.armed) STAT.value = (STAT.value & ~LINE_BUFFERS_OFF) | (CTL.value & LINE_BUFFERS_OFF);
    else this.settle();
  }

  private settle(): void {
    const { CTL, STAT } = this.block.registers;
    STAT.value = CTL.value & (MODE | LINE_BUFFERS_OFF);
  }
}

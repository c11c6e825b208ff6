import { IntPrioritySet } from '../../../driverlib/cc26x2/interrupt';
import * as trng from '../../../driverlib/cc26x2/trng';
import { INT_TRNG_IRQ } from '../../../hal/chips/cc26x2/hw/ints.generated';
import { TRNG_BASE } from '../../../hal/chips/cc26x2/hw/memmap.generated';
import * as hw from '../../../hal/chips/cc26x2/hw/trng.generated';
import { readReg, writeReg } from '../../../hal/core/bus/hwreg';
import { PowerCC26XX_PERIPH_TRNG } from '../../power/constants';
import { holdAwake, releaseAwake } from '../../power/constraints';
import { holdResource, releaseResource } from '../../power/dependencies';
import { TRNGCC26XX_MIN_BYTES_PER_ITERATION } from './types';

/** How the next number is to be made. */
export interface Settings {
  readonly samples: number;
  /** The interrupt's priority; null where the status is polled instead. */
  readonly priority: number | null;
}

const HOLDER = 'the TRNG, which is serving a request or refilling its pool';
const FLAGS = trng.TRNG_NUMBER_READY | trng.TRNG_FRO_SHUTDOWN;
/** After this many alarms with no number between them, the oscillators stay off until the driver is next called. */
const ALARM_LIMIT = 32;

/** Whether the generator has a number or an alarm for {@link Generator.collect}. */
export const needsService = (): boolean => (trng.TRNGStatusGet() & FLAGS) !== 0;

/** Starts the oscillators that an alarm has stopped, each at its other speed so that it does not lock on again. */
function restartOscillators(): void {
  const stopped = readReg(TRNG_BASE + hw.TRNG_O_ALARMSTOP);
  writeReg(TRNG_BASE + hw.TRNG_O_FRODETUNE, readReg(TRNG_BASE + hw.TRNG_O_FRODETUNE) ^ stopped);
  writeReg(TRNG_BASE + hw.TRNG_O_ALARMMASK, 0);
  writeReg(TRNG_BASE + hw.TRNG_O_ALARMSTOP, 0);
  writeReg(TRNG_BASE + hw.TRNG_O_FROEN, readReg(TRNG_BASE + hw.TRNG_O_FROEN) | stopped);
}

/** The hardware, and the power that it needs while it runs. Every call needs interrupts disabled. */
export class Generator {
  /** What the hardware is set to; null while it is off. */
  private settings: Settings | null = null;
  /** Whether a number is being generated. */
  private running = false;
  private alarms = 0;

  /** The number, if one is ready. Each one gets a start-up of its own, as in TI's driver, so this stops the hardware. */
  collect(): Uint8Array | null {
    if (this.settings === null) return null;
    const status = trng.TRNGStatusGet();
    if (this.alarms >= ALARM_LIMIT) {
      this.alarms = 0;
      restartOscillators();
    } else if (status & trng.TRNG_FRO_SHUTDOWN && ++this.alarms < ALARM_LIMIT) restartOscillators();
    if (status & trng.TRNG_FRO_SHUTDOWN) trng.TRNGIntClear(trng.TRNG_FRO_SHUTDOWN);
    if (!(status & trng.TRNG_NUMBER_READY)) {
      // Firmware may have stopped the block through its registers.
      this.running = (status & trng.TRNG_NEED_CLOCK) !== 0;
      return null;
    }
    this.alarms = 0;
    const number = new Uint8Array(TRNGCC26XX_MIN_BYTES_PER_ITERATION);
    const words = new DataView(number.buffer);
    words.setUint32(0, trng.TRNGNumberGet(trng.TRNG_LOW_WORD), true);
    words.setUint32(4, trng.TRNGNumberGet(trng.TRNG_HI_WORD), true);
    this.halt();
    return number;
  }

  /** Makes sure that a number is being generated. It does not restart one that has the same samples. */
  run(settings: Settings): void {
    const previous = this.running ? this.settings : null;
    if (this.settings === null) {
      holdResource(PowerCC26XX_PERIPH_TRNG);
      holdAwake(HOLDER, 'work');
    }
    this.settings = settings;
    this.running = true;
    const { samples, priority } = settings;
    if (previous?.priority !== priority) {
      if (priority === null) trng.TRNGIntDisable(FLAGS);
      else {
        IntPrioritySet(INT_TRNG_IRQ, priority);
        trng.TRNGIntEnable(FLAGS);
      }
    }
    if (previous?.samples !== samples) {
      trng.TRNGConfigure(0, samples, 0);
      // Only now that it is stopped, or a number made under the old settings could be taken as a new one.
      trng.TRNGIntClear(FLAGS);
      trng.TRNGEnable();
    }
  }

  switchOff(): void {
    if (this.settings === null) return;
    if (this.running) this.halt();
    this.settings = null;
    releaseAwake(HOLDER);
    releaseResource(PowerCC26XX_PERIPH_TRNG);
  }

  private halt(): void {
    trng.TRNGDisable();
    trng.TRNGIntClear(FLAGS);
    this.running = false;
  }
}

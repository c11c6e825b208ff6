import type { Block } from '../../core/bus/block';
import type { Alarm } from '../../core/time/clock';
import { ClearedFlag } from '../../core/diagnostics/cleared-flag';
import type { Faults } from '../../core/faults';
import type { Machine } from '../../core/machine';
import type { InterruptOutput } from '../../core/bus/peripheral';
import type { RegisterHooks } from '../../core/bus/registers';
import { INT_TRNG_IRQ } from './hw/ints.generated';
import { TRNG_BASE } from './hw/memmap.generated';
import * as hw from './hw/trng.generated';
import { TRNG_LAYOUT } from './layout/trng';

type Name = keyof typeof TRNG_LAYOUT;

const READY = hw.TRNG_IRQFLAGSTAT_RDY;
const ENABLE = hw.TRNG_CTL_TRNG_EN;
const TEST_MODE = hw.TRNG_CTL_TEST_MODE;
const SOFT_RESET_CYCLES = 5;
const LFSR = ['LFSR0', 'LFSR1', 'LFSR2'] as const;

/** The samples that a 16-bit start-up or maximum refill field stands for. */
function samplesOf(field: number): number {
  return field === 0 ? 2 ** 24 : field * 256;
}

function countOnes(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/**
 * The random number generator. It has two stages: while one number waits in OUT0 and OUT1, the next is gathered behind
 * it, and then the block rests until the first is acknowledged. The oscillators fail only when a fault is injected.
 */
export class Trng {
  readonly block: Block<Name>;
  private readonly interrupt: InterruptOutput;
  private readonly alarm: Alarm;
  private readonly resetting: Alarm;
  private readonly readyFlag: ClearedFlag;
  private readonly number = new Uint8Array(8);
  private readonly words = new DataView(this.number.buffer);
  /** Whether the number being gathered is the first since the block was enabled. */
  private startingUp = true;
  /** The cycles spent on that number up to `since`. */
  private gathered = 0;
  /** The cycle from which samples have not been counted yet; null while sampling is stopped. */
  private since: number | null = null;
  /** The halves of the last number that nobody has read. Each stays good for one read after an acknowledgement. */
  private unread = { OUT0: false, OUT1: false };
  private stuck = false;
  /** Whether a fault has shut the oscillators down, and firmware has yet to start them again. */
  private alarmed = false;

  constructor(private readonly machine: Machine) {
    const block = (this.block = machine.attach({ name: 'TRNG', base: TRNG_BASE, registers: TRNG_LAYOUT }));
    const { registers } = block;
    const { IRQFLAGSTAT, IRQFLAGMASK, ALARMCNT, ALARMSTOP } = registers;
    this.interrupt = block.interrupt(INT_TRNG_IRQ);
    this.alarm = block.alarm(() => this.onAlarm());
    this.resetting = block.alarm(() => undefined);
    this.readyFlag = new ClearedFlag(
      block,
      'IRQFLAGSTAT.RDY',
      'a write to IRQFLAGCLR, as in TRNGIntClear and TRNGNumberGet',
    );

    block.hook({
      OUT0: { read: () => this.readHalf('OUT0') },
      OUT1: { read: () => this.readHalf('OUT1') },
      IRQFLAGSTAT: {
        read: () => {
          this.readyFlag.read();
          return IRQFLAGSTAT.value | (this.needsClock() ? hw.TRNG_IRQFLAGSTAT_NEED_CLOCK : 0);
        },
      },
      IRQFLAGMASK: { write: () => this.update() },
      IRQFLAGCLR: {
        write: (written) => {
          if (written & IRQFLAGSTAT.value & READY) this.readyFlag.cleared();
          IRQFLAGSTAT.value &= ~written;
          this.update();
        },
      },
      IRQSTATMASK: { read: () => IRQFLAGSTAT.value & IRQFLAGMASK.value },
      IRQSTAT: { read: () => Number(IRQFLAGSTAT.value !== 0) },
      CTL: { write: (_, previous) => this.writeControl(previous) },
      CFG0: {
        write: (_, previous) => {
          if (this.enabled) this.protect('CFG0', -1, previous, 'the generator is enabled. Call TRNGDisable first');
        },
      },
      FROEN: { write: () => this.stopOscillators() },
      FRODETUNE: {
        write: (_, previous) =>
          this.protect(
            'FRODETUNE',
            registers.FROEN.value,
            previous,
            'that oscillator is on. Clear its FROEN bit first',
          ),
      },
      ALARMSTOP: { write: () => this.countShutdowns() },
      ALARMCNT: {
        read: () =>
          (ALARMCNT.value & ~hw.TRNG_ALARMCNT_SHUTDOWN_CNT_M) |
          (countOnes(ALARMSTOP.value) << hw.TRNG_ALARMCNT_SHUTDOWN_CNT_S),
        write: () => this.countShutdowns(),
      },
      SWRESET: {
        read: () => Number(this.resetting.armed),
        write: (written) => {
          if (!(written & hw.TRNG_SWRESET_RESET)) return;
          block.reset();
          this.resetting.after(SOFT_RESET_CYCLES);
        },
      },
    });
    for (const name of LFSR) block.hook({ [name]: this.lfsrHooks(name) });

    block.onClock(() => this.update());
    block.onReset(() => {
      this.restart(true);
      this.stuck = this.alarmed = false;
      this.unread = { OUT0: false, OUT1: false };
    });
    block.work = () => (this.enabled && !this.ready ? 'sampling' : null);
    // It starts on the next number whether or not one is wanted.
    block.isAwaited = () => (IRQFLAGMASK.value & READY) !== 0;
    machine.stallHints.push(() => this.explainStall());
  }

  private get enabled(): boolean {
    return (this.block.registers.CTL.value & ENABLE) !== 0;
  }

  private get ready(): boolean {
    return (this.block.registers.IRQFLAGSTAT.value & READY) !== 0;
  }

  private get minRefill(): number {
    return (this.block.registers.CFG0.value & hw.TRNG_CFG0_MIN_REFILL_CYCLES_M) * 64;
  }

  private get maxRefill(): number {
    return samplesOf(this.block.registers.CFG0.value >>> hw.TRNG_CFG0_MAX_REFILL_CYCLES_S);
  }

  /** The cycles still to go until the next number has enough samples to be taken, or all that it will get. */
  private cyclesUntil(goal: 'enough' | 'full'): number {
    const { CTL, CFG0 } = this.block.registers;
    const refill = goal === 'enough' && this.minRefill !== 0 ? this.minRefill : this.maxRefill;
    const samples = this.startingUp ? samplesOf(CTL.value >>> hw.TRNG_CTL_STARTUP_CYCLES_S) : refill;
    const cyclesPerSample = ((CFG0.value & hw.TRNG_CFG0_SMPL_DIV_M) >>> hw.TRNG_CFG0_SMPL_DIV_S) + 1;
    return samples * cyclesPerSample - this.elapsed();
  }

  private elapsed(): number {
    return this.gathered + (this.since === null ? 0 : this.block.now - this.since);
  }

  private needsClock(): boolean {
    return (
      (this.block.registers.CTL.value & TEST_MODE) !== 0 ||
      (this.enabled && !this.stuck && this.cyclesUntil('full') > 0)
    );
  }

  /** The setting, if any, under which an enabled generator makes no number. */
  private misconfiguration(): string | null {
    if (this.block.registers.FROEN.value === 0) return 'every oscillator is off. Clear ALARMSTOP and set FROEN';
    if (this.minRefill <= this.maxRefill) return null;
    return 'the minimum refill is above the maximum. Swap them in TRNGConfigure, or pass a minimum of 0';
  }

  /** Updates the interrupt and the alarm from the registers and the clock. */
  private update(): void {
    const { block, alarm } = this;
    const { IRQFLAGSTAT, IRQFLAGMASK } = block.registers;
    this.interrupt.set((IRQFLAGSTAT.value & IRQFLAGMASK.value) !== 0);

    this.gathered = this.elapsed();
    this.stuck &&= this.enabled;
    this.since = this.enabled && !this.stuck && block.clocked && this.misconfiguration() === null ? block.now : null;
    if (this.since === null) alarm.cancel();
    // A number that is already gathered still takes a cycle to reach the output.
    else if (!this.ready) alarm.after(Math.max(this.cyclesUntil('enough'), 1));
    // Only NEED_CLOCK changes then, but firmware may be waiting for that.
    else if (this.cyclesUntil('full') > 0) alarm.after(this.cyclesUntil('full'));
    else alarm.cancel();
    block.setActivity(alarm.armed || this.stuck ? 'sampling' : null);
  }

  private onAlarm(): void {
    if (this.ready) {
      this.block.setActivity(null);
      return;
    }
    if (this.machine.faults !== null && this.fails(this.machine.faults)) return;
    const { OUT0, OUT1, IRQFLAGSTAT } = this.block.registers;
    this.machine.entropy(this.number);
    OUT0.value = this.words.getUint32(0, true);
    OUT1.value = this.words.getUint32(4, true);
    this.unread.OUT0 = this.unread.OUT1 = true;
    IRQFLAGSTAT.value |= READY;
    this.restart(false);
    this.update();
  }

  /** Lets a fault trigger on a number that is due. A lost number takes none of the device's entropy. */
  private fails(faults: Faults): boolean {
    const { block } = this;
    if (faults.triggers('noise', block, 'every oscillator shuts down')) {
      const { FROEN, ALARMMASK, ALARMSTOP } = block.registers;
      ALARMMASK.value |= FROEN.value;
      ALARMSTOP.value |= FROEN.value;
      this.alarmed = true;
      this.restart(this.startingUp);
      this.countShutdowns();
      return true;
    }
    this.stuck = faults.sticks(block, () => {
      this.stuck = false;
      this.update();
    });
    if (!this.stuck) return false;
    this.restart(this.startingUp);
    this.update();
    return true;
  }

  private restart(startingUp: boolean): void {
    this.readyFlag.forget();
    this.startingUp = startingUp;
    this.gathered = 0;
    this.since = null;
  }

  private readHalf(name: 'OUT0' | 'OUT1'): number {
    if (!this.ready && !this.unread[name]) {
      this.block.diagnose(
        'HARDWARE_MISUSE',
        `${name} was read with no new number ready, so the value is not random. Wait for TRNG_NUMBER_READY first.`,
      );
    }
    this.unread[name] = false;
    return this.block.registers[name].value;
  }

  private writeControl(previous: number): void {
    const { block } = this;
    const { CTL } = block.registers;
    if (previous & ENABLE) {
      // Writing 0 is a valid way to disable, so it is not reported.
      const why = this.enabled
        ? 'STARTUP_CYCLES is fixed while the generator is enabled. Call TRNGDisable first'
        : null;
      this.protect('CTL', hw.TRNG_CTL_STARTUP_CYCLES_M, previous, why);
    } else if (this.enabled) {
      this.restart(true);
      if (this.alarmed) this.countShutdowns();
      const fault = this.misconfiguration();
      if (fault !== null) block.diagnose('HARDWARE_MISUSE', `no number will be made, as ${fault}.`);
    }
    if (!(CTL.value & TEST_MODE)) this.protect('CTL', hw.TRNG_CTL_NO_LFSR_FB, 0, 'NO_LFSR_FB needs TEST_MODE');
    else if (!(previous & TEST_MODE)) {
      for (const name of LFSR) block.registers[name].value = 0;
      block.diagnose('NOT_SIMULATED', 'in test mode LFSR0 to LFSR2 only store what is written, and seed nothing.');
    }
    this.update();
  }

  /** Undoes what a write changed under `mask`, and says why. */
  private protect(name: Name, mask: number, previous: number, why: string | null): void {
    const register = this.block.registers[name];
    const changed = (register.value ^ previous) & mask;
    if (changed === 0) return;
    register.value = (register.value ^ changed) >>> 0;
    if (why !== null) this.block.diagnose('HARDWARE_MISUSE', `a change to ${name} was ignored: ${why}.`);
  }

  private lfsrHooks(name: Name): RegisterHooks {
    const { CTL, [name]: register } = this.block.registers;
    return {
      read: () => (CTL.value & TEST_MODE ? register.value : 0),
      write: (_, previous) => {
        if (!(CTL.value & TEST_MODE)) this.protect(name, -1, previous, 'it needs CTL.TEST_MODE');
      },
    };
  }

  private countShutdowns(): void {
    const { ALARMCNT, ALARMSTOP, IRQFLAGSTAT } = this.block.registers;
    const threshold = (ALARMCNT.value & hw.TRNG_ALARMCNT_SHUTDOWN_THR_M) >>> hw.TRNG_ALARMCNT_SHUTDOWN_THR_S;
    if (countOnes(ALARMSTOP.value) > threshold) IRQFLAGSTAT.value |= hw.TRNG_IRQFLAGSTAT_SHUTDOWN_OVF;
    this.stopOscillators();
  }

  private stopOscillators(): void {
    const { FROEN, ALARMSTOP } = this.block.registers;
    FROEN.value &= ~ALARMSTOP.value;
    this.alarmed &&= FROEN.value === 0;
    this.update();
  }

  private explainStall(): string[] {
    const { block } = this;
    const unmasked = (block.registers.IRQFLAGMASK.value & READY) !== 0;
    if (this.ready)
      return unmasked ? [] : ['TRNG has a number ready, but its interrupt is masked. Call TRNGIntEnable.'];
    if (!this.enabled) return unmasked && block.clocked ? ['TRNG is not enabled. Call TRNGEnable.'] : [];
    const why = block.clocked ? this.misconfiguration() : null;
    const cause = this.alarmed ? ['The injected fault trngAlarm shut them down.'] : [];
    return why === null ? [] : [`TRNG is enabled, but ${why}.`, ...cause];
  }
}

import type { Block } from '../../../core/bus/block';
import type { Alarm } from '../../../core/time/clock';
import { RetentionCheck } from '../../../core/diagnostics/retention';
import { hex, SimulatorError } from '../../../core/errors';
import type { Machine } from '../../../core/machine';
import { WordMemory } from '../../../core/bus/memory';
import type { InterruptOutput } from '../../../core/bus/peripheral';
import { INT_PKA_IRQ } from '../hw/ints.generated';
import { PKA_BASE, PKA_RAM_BASE } from '../hw/memmap.generated';
import * as hw from '../hw/pka.generated';
import { PKA_LAYOUT, PKA_RAM_BYTES } from '../layout/pka';
import { BASIC_OPERATIONS, type Operation } from './basic';
import { bitLength, Operands, reject, type Outcome, type Output } from './operands';
import { SEQUENCER_OPERATIONS } from './sequencer';

const { PKA_FUNCTION_RUN: RUN, PKA_FUNCTION_STALL_RESULT: STALL } = hw;
const { PKA_FUNCTION_SEQUENCER_OPERATIONS_M: SEQUENCE_M, PKA_FUNCTION_SEQUENCER_OPERATIONS_S: SEQUENCE_S } = hw;
const BASIC_BITS = 0xfff & ~hw.PKA_FUNCTION_MS_ONE;
/** RUN is set at reset, until the sequencer's first instruction clears it. */
const BOOT: Outcome = { cycles: 2 };
const VECTOR_REGISTERS = ['APTR', 'BPTR', 'CPTR', 'DPTR', 'ALENGTH', 'BLENGTH', 'SHIFT'] as const;
/** Those that firmware reads to find a result. */
const RESULT_REGISTERS = ['CPTR', 'DPTR', 'MSW', 'DIVMSW', 'COMPARE'] as const;

/** For instruments, by the bits of FUNCTION that name an operation. */
const WORK: Readonly<Partial<Record<number, string>>> = {
  [hw.PKA_FUNCTION_MULTIPLY]: 'multiply',
  [hw.PKA_FUNCTION_ADD]: 'add',
  [hw.PKA_FUNCTION_SUBTRACT]: 'subtract',
  [hw.PKA_FUNCTION_ADDSUB]: 'add and subtract',
  [hw.PKA_FUNCTION_RSHIFT]: 'shift right',
  [hw.PKA_FUNCTION_LSHIFT]: 'shift left',
  [hw.PKA_FUNCTION_COPY]: 'copy',
  [hw.PKA_FUNCTION_DIVIDE]: 'divide',
  [hw.PKA_FUNCTION_MODULO]: 'modulo',
  [hw.PKA_FUNCTION_COMPARE]: 'compare',
  [2 << SEQUENCE_S]: 'Montgomery multiply',
  [3 << SEQUENCE_S]: 'ECC add',
  [4 << SEQUENCE_S]: 'exponentiate',
  [5 << SEQUENCE_S]: 'ECC multiply',
  [6 << SEQUENCE_S]: 'exponentiate',
  [7 << SEQUENCE_S]: 'invert',
};

function operationOf(request: number): Operation {
  const sequence = (request & SEQUENCE_M) >>> SEQUENCE_S;
  const basic = request & BASIC_BITS;
  const operation = sequence === 0 ? BASIC_OPERATIONS[basic] : basic === 0 && SEQUENCER_OPERATIONS[sequence];
  if (operation) return operation;
  if (sequence === 0 || basic !== 0) throw reject(`FUNCTION (${hex(request)}) must name exactly one operation`);
  throw new SimulatorError('NOT_SIMULATED', 'PKA: exponentiation by CRT is not simulated. Use the plain one.');
}

/** MSW's and DIVMSW's form: the address of a number's top word that is not 0. */
function topWordOf({ pointer, value }: Output): number {
  return value === 0n ? hw.PKA_MSW_RESULT_IS_ZERO : pointer + Math.ceil(bitLength(value) / 32) - 1;
}

/** The public-key accelerator. It reads its operands when it starts, and shows the result when its time has passed. */
export class Pka {
  readonly block: Block<keyof typeof PKA_LAYOUT>;
  private readonly operands: Operands;
  private readonly interrupt: InterruptOutput;
  private readonly alarm: Alarm;
  /** The running operation, and the cycle at which it ends; while there is no clock, the cycles that are left. */
  private work: { readonly outcome: Outcome; end: number } | null = null;
  private stuck = false;
  /** Whether firmware has set an operation up since the last reset. */
  private used = false;
  /** Whether firmware has stopped the last operation, which therefore has no result. */
  private stopped = false;
  private readonly outcome: RetentionCheck;

  constructor(machine: Machine) {
    const block = (this.block = machine.attach({ name: 'PKA', base: PKA_BASE, registers: PKA_LAYOUT }));
    const memory = new WordMemory(block, PKA_RAM_BASE, PKA_RAM_BYTES);
    machine.bus.attachMemory(memory);
    this.operands = new Operands(block, memory);
    this.outcome = new RetentionCheck(block, "the last operation's set-up or result", 'Run the operation again');
    this.interrupt = block.interrupt(INT_PKA_IRQ);
    this.alarm = block.alarm(() => this.finish());

    block.hookLater(() => this.hookRegisters());
    block.onReset(() => {
      this.outcome.lose(this.used);
      this.used = false;
      this.boot();
    });
    block.onClock((clocked) => {
      if (this.work) this.work.end += clocked ? block.now : -block.now;
      this.schedule();
    });
    machine.stallHints.push(() => this.stallHints());
    this.boot();
  }

  private hookRegisters(): void {
    const { block } = this;
    const { registers } = block;
    for (const name of VECTOR_REGISTERS) {
      block.hook({ [name]: { write: (_written: number, previous: number) => this.ignoreIfBusy(name, previous) } });
    }
    for (const name of RESULT_REGISTERS) {
      const register = registers[name];
      register.read = () => {
        this.outcome.use();
        if (this.stopped) this.reportStaleResult();
        return register.value;
      };
    }
    block.hook({
      FUNCTION: { write: (_written, previous) => this.writeFunction(previous) },
      SEQCTRL: {
        write: (_written, previous) => {
          if ((registers.SEQCTRL.value ^ previous) & hw.PKA_SEQCTRL_RESET) this.boot();
        },
      },
    });
  }

  /** PRCM's zeroise line. */
  wipe(): void {
    this.operands.wipe();
  }

  private get held(): boolean {
    return (this.block.registers.SEQCTRL.value & hw.PKA_SEQCTRL_RESET) !== 0;
  }

  private boot(): void {
    this.block.registers.FUNCTION.value = RUN;
    this.stuck = this.stopped = this.operands.busy = false;
    this.block.setActivity(null);
    this.begin(BOOT);
  }

  private begin(outcome: Outcome): void {
    this.work = { outcome, end: outcome.cycles + (this.block.clocked ? this.block.now : 0) };
    this.schedule();
  }

  /** Sets the alarm, and the interrupt, which is simply "not RUN". */
  private schedule(): void {
    const { work, block } = this;
    const stalled = (block.registers.FUNCTION.value & STALL) !== 0;
    if (work && block.clocked && !this.held && !stalled && !this.stuck) this.alarm.at(work.end);
    else this.alarm.cancel();
    this.interrupt.set(work === null);
  }

  private ignoreIfBusy(name: keyof typeof PKA_LAYOUT, previous: number): void {
    if (this.work === null) {
      this.used = true;
      this.stopped = false;
      this.outcome.renew();
      return;
    }
    this.block.registers[name].value = previous;
    this.block.diagnose('ENGINE_BUSY', `a write to ${name} was ignored, as FUNCTION.RUN is still set. Wait for it.`);
  }

  private writeFunction(previous: number): void {
    const { registers } = this.block;
    const request = registers.FUNCTION.value;
    if (this.work !== null) {
      const togglesStall = ((request ^ previous) & STALL) !== 0;
      // Clearing the stall bit of a finished operation releases its result, whatever else is written.
      const releases = togglesStall && (request !== 0 || (!this.stuck && this.block.now >= this.work.end));
      if (!(request & RUN) && !releases && this.work.outcome !== BOOT) this.stop();
      else if (togglesStall) registers.FUNCTION.value = previous ^ STALL;
      else this.ignoreIfBusy('FUNCTION', previous);
      this.schedule();
      return;
    }
    if (!(request & RUN)) return;

    // An operation that is rejected leaves the engine as it was.
    registers.FUNCTION.value = previous;
    this.outcome.use();
    this.operands.begin();
    const outcome = operationOf(request)(this.operands, {
      a: registers.APTR.value,
      b: registers.BPTR.value,
      c: registers.CPTR.value,
      d: registers.DPTR.value,
      aLength: registers.ALENGTH.value,
      bLength: registers.BLENGTH.value,
      shift: registers.SHIFT.value,
    });
    registers.FUNCTION.value = request;
    this.stopped = false;
    if (outcome.warning !== undefined) this.block.diagnose('HARDWARE_MISUSE', `${outcome.warning}.`);
    this.block.setActivity(WORK[request & (SEQUENCE_M | BASIC_BITS)] ?? null);
    this.operands.busy = true;
    this.stuck = this.block.machine.faults?.sticks(this.block, this.resume) ?? false;
    this.begin(outcome);
  }

  /** Clearing RUN is how TI's drivers cancel. */
  private stop(): void {
    this.work = null;
    this.stopped = true;
    this.stuck = this.operands.busy = false;
    this.block.setActivity(null);
  }

  private reportStaleResult(): void {
    this.stopped = false;
    this.block.diagnose(
      'HARDWARE_MISUSE',
      'a result was read, but a write to FUNCTION cleared RUN and stopped the operation, so there is none. Start it again.',
    );
  }

  private readonly resume = (): void => {
    if (!this.stuck) return;
    this.stuck = false;
    if (this.work !== null) this.begin(this.work.outcome);
  };

  private finish(): void {
    const { FUNCTION, MSW, DIVMSW, COMPARE, SHIFT } = this.block.registers;
    const { result, remainder, second, compare, code } = this.work?.outcome ?? BOOT;
    for (const output of [result, remainder, second]) if (output) this.operands.write(output);
    if (result) MSW.value = topWordOf(result);
    if (remainder) DIVMSW.value = topWordOf(remainder);
    else if (result && FUNCTION.value & hw.PKA_FUNCTION_MS_ONE)
      DIVMSW.value = Math.max(bitLength(result.value) - 1, 0) % 32;
    COMPARE.value = compare ?? COMPARE.value;
    SHIFT.value = code ?? SHIFT.value;
    FUNCTION.value &= ~RUN;
    this.work = null;
    this.operands.busy = false;
    this.block.setActivity(null);
    this.schedule();
  }

  private stallHints(): string[] {
    const { block, work } = this;
    if (this.held) return ['PKA is held in reset by SEQCTRL.RESET.'];
    if (work === null || work.outcome === BOOT) return [];
    return block.registers.FUNCTION.value & STALL ? ['PKA holds its result back until STALL_RESULT is cleared.'] : [];
  }
}

import type { Block } from '../../core/bus/block';
import { SimulatorError } from '../../core/errors';
import type { InterruptLine } from '../../core/cpu/interrupts';
import type { Machine } from '../../core/machine';
import type { RegisterHooks } from '../../core/bus/registers';
import { SCS_BASE } from './hw/cortex-m';
import {
  CPU_SCS_AIRCR_PRIGROUP_M,
  CPU_SCS_AIRCR_PRIGROUP_S,
  CPU_SCS_AIRCR_SYSRESETREQ,
  CPU_SCS_AIRCR_VECTKEY_M,
  CPU_SCS_ICSR_ISRPENDING,
  CPU_SCS_ICSR_NMIPENDSET,
  CPU_SCS_ICSR_PENDSTCLR,
  CPU_SCS_ICSR_PENDSTSET,
  CPU_SCS_ICSR_PENDSVCLR,
  CPU_SCS_ICSR_PENDSVSET,
  CPU_SCS_ICSR_VECTPENDING_S,
  CPU_SCS_SCR_SEVONPEND,
  CPU_SCS_SCR_SLEEPDEEP,
  CPU_SCS_SCR_SLEEPONEXIT,
  CPU_SCS_STCSR_ENABLE,
  CPU_SCS_STIR_INTID_M,
} from './hw/cpu-scs.generated';
import { NVIC_APINT_VECTKEY } from './hw/nvic';
import { CPU_SCS_LAYOUT, WIDE_CPU_SCS_LAYOUT } from './layout';

const FIRST_EXTERNAL = 16;
const [NMI, PENDSV, SYSTICK] = [2, 14, 15];

/** The processor's own exceptions that firmware can pend. */
function ownLines({ interrupts }: Machine): [nmi: InterruptLine, pendSv: InterruptLine, sysTick: InterruptLine] {
  return [interrupts.line('NVIC', NMI), interrupts.line('NVIC', PENDSV), interrupts.line('NVIC', SYSTICK)];
}

function hookRegisters(block: Block<keyof typeof CPU_SCS_LAYOUT>): void {
  const { registers, machine } = block;
  const { interrupts, cpu } = machine;
  const [nmi, pendSv, sysTick] = ownLines(machine);

  const bitPerLine = (
    word: number,
    test: (line: InterruptLine) => boolean,
    act?: (line: InterruptLine) => void,
  ): RegisterHooks => {
    const lines = interrupts.lines.slice(FIRST_EXTERNAL + 32 * word, FIRST_EXTERNAL + 32 * (word + 1));
    return {
      read: () => lines.reduce((bits, line, bit) => (test(line) ? bits | (1 << bit) : bits), 0),
      write(written) {
        for (let bits = written; bits !== 0; bits &= bits - 1) {
          const line = lines[31 - Math.clz32(bits & -bits)];
          if (line) act?.(line);
        }
      },
    };
  };
  const hookPriorities = (name: keyof typeof registers, first: number): void => {
    const [register, lines] = [registers[name], interrupts.lines.slice(first, first + 4)];
    const write = (): void => {
      const word = register?.value ?? 0;
      for (const line of lines) {
        line.priority = (word >>> (8 * (line.number - first))) & 0xff;
      }
    };
    block.hook({ [name]: { write } });
  };

  const enabled = (line: InterruptLine): boolean => line.enabled;
  const pending = (line: InterruptLine): boolean => line.pending;
  for (const word of [0, 1]) {
    block.hook({
      [`NVIC_ISER${word}`]: bitPerLine(word, enabled, (line) => interrupts.setEnabled(line, true)),
      [`NVIC_ICER${word}`]: bitPerLine(word, enabled, (line) => interrupts.setEnabled(line, false)),
      [`NVIC_ISPR${word}`]: bitPerLine(word, pending, (line) => interrupts.pend(line)),
      [`NVIC_ICPR${word}`]: bitPerLine(word, pending, (line) => interrupts.unpend(line)),
      [`NVIC_IABR${word}`]: bitPerLine(word, (line) => line.active),
    });
  }
  for (let word = 0; `NVIC_IPR${word}` in registers; word++) {
    hookPriorities(`NVIC_IPR${word}`, FIRST_EXTERNAL + 4 * word);
  }
  hookPriorities('SHPR1', 4);
  hookPriorities('SHPR2', 8);
  hookPriorities('SHPR3', 12);

  block.hook({
    ICSR: {
      read: () =>
        (interrupts.current?.number ?? 0) |
        ((interrupts.mostUrgent()?.number ?? 0) << CPU_SCS_ICSR_VECTPENDING_S) |
        (interrupts.ready.some((line) => line.number >= FIRST_EXTERNAL) ? CPU_SCS_ICSR_ISRPENDING : 0) |
        (sysTick.pending ? CPU_SCS_ICSR_PENDSTSET : 0) |
        (pendSv.pending ? CPU_SCS_ICSR_PENDSVSET : 0) |
        (nmi.pending ? CPU_SCS_ICSR_NMIPENDSET : 0),
      write(written) {
        if (written & CPU_SCS_ICSR_NMIPENDSET) interrupts.pend(nmi);
        if (written & CPU_SCS_ICSR_PENDSVSET) interrupts.pend(pendSv);
        if (written & CPU_SCS_ICSR_PENDSTSET) interrupts.pend(sysTick);
        // After the sets: driverlib clears by read-modify-write, and so writes both bits.
        if (written & CPU_SCS_ICSR_PENDSVCLR) interrupts.unpend(pendSv);
        if (written & CPU_SCS_ICSR_PENDSTCLR) interrupts.unpend(sysTick);
      },
    },
    AIRCR: {
      write(written, previous) {
        registers.AIRCR.value = previous;
        if ((written & CPU_SCS_AIRCR_VECTKEY_M) !== NVIC_APINT_VECTKEY) {
          block.diagnose('HARDWARE_MISUSE', 'a write to AIRCR was ignored, as it lacks NVIC_APINT_VECTKEY.');
          return;
        }
        if (written & CPU_SCS_AIRCR_SYSRESETREQ) {
          throw new SimulatorError('NOT_SIMULATED', 'Firmware asked for a reset. Call device.reset() from the test.');
        }
        const grouping = written & CPU_SCS_AIRCR_PRIGROUP_M;
        registers.AIRCR.value = ((previous & ~CPU_SCS_AIRCR_PRIGROUP_M) | grouping) >>> 0;
        interrupts.preemptionBits = -2 << (grouping >>> CPU_SCS_AIRCR_PRIGROUP_S);
      },
    },
    SCR: {
      write(written) {
        cpu.sleepsDeep = (registers.SCR.value & CPU_SCS_SCR_SLEEPDEEP) !== 0;
        interrupts.signalsOnPend = (registers.SCR.value & CPU_SCS_SCR_SEVONPEND) !== 0;
        if (written & CPU_SCS_SCR_SLEEPONEXIT) block.diagnose('NOT_SIMULATED', 'SCR.SLEEPONEXIT has no effect.');
      },
    },
    STCSR: {
      write(written) {
        if (written & CPU_SCS_STCSR_ENABLE) block.diagnose('NOT_SIMULATED', 'SysTick does not count. Use a GPT.');
      },
    },
    STIR: {
      write(written) {
        const line = interrupts.lines[FIRST_EXTERNAL + (written & CPU_SCS_STIR_INTID_M)];
        if (line) interrupts.pend(line);
      },
    },
  });
}

/** Attaches the Cortex-M's registers for the interrupt controller, which holds the state behind them. */
export function attachNvic(machine: Machine): void {
  const { interrupts, cpu } = machine;
  const layout = machine.chip.priorityBits === 4 ? WIDE_CPU_SCS_LAYOUT : CPU_SCS_LAYOUT;
  const block = machine.attach({ name: 'CPU_SCS', base: SCS_BASE, registers: layout });
  block.hookLater(() => hookRegisters(block));

  const [nmi, pendSv, sysTick] = ownLines(machine);
  const powerUp = (): void => {
    interrupts.reset();
    cpu.sleepsDeep = false;
    for (const line of [nmi, pendSv, sysTick]) {
      line.switchable = false;
      interrupts.setEnabled(line, true);
    }
    nmi.priority = -2;
  };
  block.onReset(powerUp);
  powerUp();
}

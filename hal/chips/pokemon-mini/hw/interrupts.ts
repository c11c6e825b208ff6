import * as io from './io.generated';
import * as names from './names';

/** Where one interrupt's bits are. */
export interface InterruptSource {
  readonly name: string;
  readonly number: number;
  /** The addresses of its enable bit and its factor flag, and the mask of both. */
  readonly enable: number;
  readonly factor: number;
  readonly mask: number;
  /** The address of its group's two priority bits, and their shift. */
  readonly priority: number;
  readonly shift: number;
}

type Bank = readonly [enable: number, factor: number, priority: number];
const TIMERS: Bank = [io.IRQ_ENA1, io.IRQ_ACT1, io.IRQ_PRI1];
const CLOCK: Bank = [io.IRQ_ENA2, io.IRQ_ACT2, io.IRQ_PRI2];
const KEYS: Bank = [io.IRQ_ENA3, io.IRQ_ACT3, io.IRQ_PRI2];

function source(name: keyof typeof names, bank: Bank, mask: number, group: number): InterruptSource {
  const [enable, factor, priority] = bank;
  return { name, number: names[name], enable, factor, mask, priority, shift: 31 - Math.clz32(group & -group) };
}

/** The interrupts that are simulated, by number. */
export const INTERRUPT_SOURCES: ReadonlyMap<number, InterruptSource> = new Map(
  [
    source('INT_TIM2_HI_UF', TIMERS, names.IRQ1_TIM2_HI_UF, io.PPTB),
    source('INT_TIM2_LO_UF', TIMERS, names.IRQ1_TIM2_LO_UF, io.PPTB),
    source('INT_TIM1_HI_UF', TIMERS, names.IRQ1_TIM1_HI_UF, io.PPTA),
    source('INT_TIM1_LO_UF', TIMERS, names.IRQ1_TIM1_LO_UF, io.PPTA),
    source('INT_TIM3_HI_UF', TIMERS, names.IRQ1_TIM3_HI_UF, io.PPTC),
    source('INT_TIM3_PIVOT', TIMERS, names.IRQ1_TIM3_PIVOT, io.PPTC),
    source('INT_32HZ', CLOCK, names.IRQ2_32HZ, io.PCTM),
    source('INT_8HZ', CLOCK, names.IRQ2_8HZ, io.PCTM),
    source('INT_2HZ', CLOCK, names.IRQ2_2HZ, io.PCTM),
    source('INT_1HZ', CLOCK, names.IRQ2_1HZ, io.PCTM),
    source('INT_KEYPOWER', KEYS, names.IRQ3_KEYPOWER, io.PK0),
    source('INT_KEYRIGHT', KEYS, names.IRQ3_KEYRIGHT, io.PK0),
    source('INT_KEYLEFT', KEYS, names.IRQ3_KEYLEFT, io.PK0),
    source('INT_KEYDOWN', KEYS, names.IRQ3_KEYDOWN, io.PK0),
    source('INT_KEYUP', KEYS, names.IRQ3_KEYUP, io.PK0),
    source('INT_KEYC', KEYS, names.IRQ3_KEYC, io.PK0),
    source('INT_KEYB', KEYS, names.IRQ3_KEYB, io.PK0),
    source('INT_KEYA', KEYS, names.IRQ3_KEYA, io.PK0),
  ].map((entry) => [entry.number, entry]),
);

/** The kernel's tick and its software interrupt come after the console's 32 vectors, and have no registers. */
export const [KERNEL_TICK, KERNEL_SWI] = [32, 33];

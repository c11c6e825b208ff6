import { attachNvic } from '../arm/nvic';
import type { Block } from '../../core/bus/block';
import type { Chip } from '../../core/chip';
import type { Machine } from '../../core/machine';
import type * as Addresses from './addresses';
import { Crypto } from './crypto/crypto';
import { FlashController } from './flash';
import { Gpt } from './gpt/gpt';
import { NUM_INTERRUPTS, NUM_PRIORITY_BITS } from './hw/ints.generated';
import * as gates from './hw/prcm.generated';
import { Io } from './io';
import { FLASH_GEOMETRY } from './layout/flash';
import { INTERRUPTS } from './layout/ints';
import { MEMORY_MAP } from './layout/memmap';
import { Pka } from './pka/pka';
import { Prcm } from './prcm';
import { Trng } from './trng';

const TIMERS = [
  { name: 'GPT0', base: MEMORY_MAP.GPT0_BASE, interrupt: INTERRUPTS.INT_GPT0A },
  { name: 'GPT1', base: MEMORY_MAP.GPT1_BASE, interrupt: INTERRUPTS.INT_GPT1A },
  { name: 'GPT2', base: MEMORY_MAP.GPT2_BASE, interrupt: INTERRUPTS.INT_GPT2A },
  { name: 'GPT3', base: MEMORY_MAP.GPT3_BASE, interrupt: INTERRUPTS.INT_GPT3A },
];

function build(machine: Machine): void {
  attachNvic(machine);
  const prcm = new Prcm(machine);
  new FlashController(machine);

  const timers: Gpt[] = [];
  for (const [index, instance] of TIMERS.entries()) {
    const timer = new Gpt(machine, instance, timers.at(-1) ?? null);
    prcm.gate({ block: timer.block, family: 'GPT', bit: 1 << index, peripheral: `TIMER${index}`, retained: true });
    prcm.onTimerDivider((divider) => timer.setDivider(divider));
    timers.push(timer);
  }

  const { gpio } = new Io(machine, timers);
  prcm.gate({ block: gpio, family: 'GPIO', bit: gates.PRCM_GPIOCLKGR_CLK_EN, peripheral: 'GPIO', retained: true });

  const gateEngine = (block: Block, bit: number, retained: boolean): void =>
    prcm.gate({ block, family: 'SECDMA', bit, peripheral: block.name, retained });
  gateEngine(new Crypto(machine).block, gates.PRCM_SECDMACLKGR_CRYPTO_CLK_EN, false);
  gateEngine(new Trng(machine).block, gates.PRCM_SECDMACLKGR_TRNG_CLK_EN, true);
  const pka = new Pka(machine);
  gateEngine(pka.block, gates.PRCM_SECDMACLKGR_PKA_CLK_EN, false);
  prcm.onPkaZeroize(() => pka.wipe());
}

/** TI's CC2652R: a 48 MHz Cortex-M4F of the CC13x2/CC26x2 family. */
export const CC2652R: Chip = {
  name: 'CC2652R',
  hz: 48_000_000,
  standbyWakeCycles: 165 * 48,
  pinCount: 31,
  interruptCount: NUM_INTERRUPTS,
  priorityBits: NUM_PRIORITY_BITS,
  interruptNames: new Map(Object.entries(INTERRUPTS).map(([name, number]) => [number, name])),
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only a bus fault needs it
  addressMap: () => (require('./addresses') as typeof Addresses).ADDRESS_MAP,
  // Wider than the real SRAM, as host buffers may be.
  dmaWindow: { start: MEMORY_MAP.SRAM_BASE, end: 0x4000_0000 },
  flash: FLASH_GEOMETRY,
  // The peripherals appear again at 0x6xxxxxxx, where writes bypass the CPU's write buffer.
  resolveAlias: (address) => (address >>> 28 === 6 ? address - 0x2000_0000 : address),
  build,
};

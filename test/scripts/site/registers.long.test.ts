import { createDevice, Power_setDependency, PowerCC26XX_PERIPH_TRNG, type ChipName } from 'simplelink-ts';
import { TRNGEnable } from 'simplelink-ts/driverlib';
import {
  fidelityOf,
  isHooked,
  STORED_DESPITE_HOOKS,
  surveyChip,
  USED_WITHOUT_HOOKS,
} from '../../../.scripts/site/registers';
import { EXAMPLES } from '../../../examples/catalogue';
import { CHIPS, chipsOf, runExample } from '../../../examples/example';
import type { Register } from '../../../hal/core/bus/block';
import { machine } from '../../../hal/core/current';

const registers = () =>
  machine().bus.blocks.flatMap((block): readonly Register[] => {
    block.installHooks();
    return block.all;
  });

/** Notes each register in doubt that is read or set by anything but the core, which serves the bus and resets. */
function watchModels(chip: ChipName, used: Set<string>) {
  for (const register of registers()) {
    if (isHooked(register) && fidelityOf(chip, register) === 'modelled') continue;
    let stored = register.value;
    const note = () => {
      if (used.has(register.name)) return;
      const caller = new Error().stack!.split('\n')[3]!;
      if (!/hal[\\/]core[\\/]bus[\\/](bus|block)\./.test(caller)) used.add(register.name);
    };
    Object.defineProperty(register, 'value', {
      get: () => (note(), stored),
      set: (value: number) => {
        note();
        stored = value;
      },
    });
  }
}

/** Runs the examples, a fault that they never meet, and then every hook of every register. */
function usedByModels(chip: ChipName) {
  const used = new Set<string>();
  for (const example of [...EXAMPLES.values()].filter((candidate) => chipsOf(candidate).includes(chip))) {
    const wire: typeof example.wire = (device, print) => {
      watchModels(chip, used);
      example.wire?.(device, print);
    };
    runExample({ ...example, wire }, () => undefined, chip);
  }
  const device = createDevice({ chip });
  watchModels(chip, used);
  if (chip === 'CC2652R') {
    device.inject({ kind: 'trngAlarm' });
    Power_setDependency(PowerCC26XX_PERIPH_TRNG);
    TRNGEnable();
    device.runFor({ seconds: 1 });
  }
  for (const register of registers().filter(isHooked)) {
    register.read?.(0xffffffff);
    register.write?.(register.rules.reset, register.rules.reset, 0xffffffff);
  }
  return used;
}

describe.each(CHIPS)('on the %s', (chip) => {
  test('the models touch every register that is marked as used, and none that is called stored or fixed', () => {
    const used = usedByModels(chip);
    const marked = registers().filter((register) => !isHooked(register) && fidelityOf(chip, register) === 'modelled');
    expect([...used].sort()).toEqual(marked.map(({ name }) => name).sort());
  });

  test('every mark is needed', () => {
    createDevice({ chip });
    const idle = (marks: readonly RegExp[], fits: (register: Register) => boolean) =>
      marks.filter((mark) => !registers().some((register) => mark.test(register.name) && fits(register)));
    expect(idle(USED_WITHOUT_HOOKS[chip], (register) => !isHooked(register))).toEqual([]);
    expect(idle(STORED_DESPITE_HOOKS[chip], isHooked)).toEqual([]);
  });

  test('no model supplies the value of a register that is called stored or fixed', () => {
    createDevice({ chip });
    const supplied = registers().filter((register) => register.read && fidelityOf(chip, register) !== 'modelled');
    expect(supplied.map(({ name }) => name)).toEqual([]);
  });
});

describe('the survey of the CC2652R', () => {
  const find = (block: string, register: string) =>
    surveyChip('CC2652R')
      .find(({ name }) => name === block)!
      .registers.find(({ name }) => name === register)!;

  test.each([
    ['GPT', 'CTL', 'modelled'],
    ['FLASH', 'FADDR', 'modelled'],
    ['GPT', 'DMAEV', 'stored'],
    ['PRCM', 'UARTCLKGR', 'stored'],
    ['TRNG', 'HWVER0', 'fixed'],
  ])('has %s.%s as %s', (block, register, fidelity) => {
    expect(find(block, register).fidelity).toBe(fidelity);
  });

  test('passes on what a model says it leaves out', () => {
    expect(find('CPU_SCS', 'STCSR').gaps).toEqual([expect.stringContaining('SysTick does not count')]);
    expect(find('GPT', 'CTL').gaps).toEqual([]);
  });
});

test('blocks share a page only if they share a layout', () => {
  const names = surveyChip('CC2745R10').map(({ name }) => name);
  expect(names.filter((name) => name.startsWith('LGPT'))).toEqual(['LGPT0 and LGPT2', 'LGPT1', 'LGPT3']);
});

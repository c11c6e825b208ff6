// Spells out the register layouts as TI's flat constants. With --check, it fails instead if a file is out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CPU_SCS_LAYOUT } from '../../hal/chips/arm/layout';
import { CRYPTO_LAYOUT } from '../../hal/chips/cc26x2/layout/crypto';
import { EVENT_LAYOUT } from '../../hal/chips/cc26x2/layout/event';
import { FLASH_LAYOUT } from '../../hal/chips/cc26x2/layout/flash';
import { GPIO_LAYOUT } from '../../hal/chips/cc26x2/layout/gpio';
import { GPT_LAYOUT } from '../../hal/chips/cc26x2/layout/gpt';
import { INTERRUPTS } from '../../hal/chips/cc26x2/layout/ints';
import { IOC_LAYOUT } from '../../hal/chips/cc26x2/layout/ioc';
import { MEMORY_MAP } from '../../hal/chips/cc26x2/layout/memmap';
import { PKA_LAYOUT, PKA_RAM_BYTES } from '../../hal/chips/cc26x2/layout/pka';
import { PRCM_LAYOUT } from '../../hal/chips/cc26x2/layout/prcm';
import { TRNG_LAYOUT } from '../../hal/chips/cc26x2/layout/trng';
import { VIMS_LAYOUT } from '../../hal/chips/cc26x2/layout/vims';
import { HSM_LAYOUT, HSMCRYPTO_LAYOUT } from '../../hal/chips/cc27xx/layout/hsm';
import { CLKCTL_LAYOUT } from '../../hal/chips/cc27xx/layout/clkctl';
import { GPIO_LAYOUT as CC27XX_GPIO_LAYOUT, IOC_LAYOUT as CC27XX_IOC_LAYOUT } from '../../hal/chips/cc27xx/layout/io';
import {
  FLASH_LAYOUT as CC27XX_FLASH_LAYOUT,
  VIMS_LAYOUT as CC27XX_VIMS_LAYOUT,
} from '../../hal/chips/cc27xx/layout/flash';
import { AES_LAYOUT } from '../../hal/chips/cc27xx/layout/aes';
import { INTERRUPTS as CC27XX_INTERRUPTS } from '../../hal/chips/cc27xx/layout/ints';
import { LGPT_LAYOUT } from '../../hal/chips/cc27xx/layout/lgpt';
import { MEMORY_MAP as CC27XX_MEMORY_MAP } from '../../hal/chips/cc27xx/layout/memmap';
import { IO_BASE, IO_LAYOUT } from '../../hal/chips/pokemon-mini/layout';
import { fieldsOf, type BlockLayout, type FieldLayout } from '../../hal/core/bus/registers';

const constant = (name: string, value: number | string, doc: string): string =>
  `/** ${doc} */ export const ${name} = ${value};`;
const hex = (value: number): string => `0x${value.toString(16)}`;

function* fieldConstants(name: string, title: string, { mask, values }: Required<FieldLayout>): Generator<string> {
  const shift = 31 - Math.clz32(mask & -mask);
  const width = 32 - Math.clz32(mask) - shift;
  if (width === 1) {
    yield constant(name, hex(mask), `The ${title} bit.`);
    yield constant(`${name}_BITN`, shift, `Number of the ${title} bit.`);
  } else {
    yield constant(`${name}_W`, width, `Width of ${title}.`);
  }
  yield constant(`${name}_M`, hex(mask), `Mask of ${title}.`);
  yield constant(`${name}_S`, shift, `Shift of ${title}.`);
  for (const [valueName, value] of Object.entries(values)) {
    yield constant(`${name}_${valueName}`, hex(value * 2 ** shift), `${title} set to ${valueName}, in place.`);
  }
}

/** `withFields` picks the registers whose fields get constants too; the others repeat one of them. */
function* blockConstants(block: string, layout: BlockLayout, withFields = /^/): Generator<string> {
  for (const [name, register] of Object.entries(layout)) {
    yield constant(`${block}_O_${name}`, hex(register.offset), `Offset of ${block}'s ${name} register.`);
    if (register.fields === undefined || !withFields.test(name)) continue;
    for (const [fieldName, field] of fieldsOf(name, register)) {
      yield* fieldConstants(`${block}_${name}_${fieldName}`, `${name}.${fieldName}`, field);
    }
  }
}

const baseConstants = (map: Readonly<Record<string, number>>): string[] =>
  Object.entries(map).map(([name, base]) =>
    constant(name, hex(base), `Base address of ${name.replace(/_BASE$/, '')}.`),
  );

const interruptConstants = (table: Readonly<Record<string, number>>, priorityBits: number): string[] => [
  ...Object.entries(table).map(([name, number]) => constant(name, number, `Exception number of ${name.slice(4)}.`)),
  constant('NUM_INTERRUPTS', Math.max(...Object.values(table)) + 1, 'The size of the vector table.'),
  constant('NUM_PRIORITY_BITS', priorityBits, 'How many bits of a priority byte exist: the top ones.'),
  constant('NUM_PRIORITY', 2 ** priorityBits, 'How many priority levels there are.'),
];

/** The Pokémon mini's names stand alone: a register, or a field that fills one, is an address, and other fields are masks. */
function* consoleConstants(): Generator<string> {
  const simulated = /^(OSCC|CLKCHG|ST|TM|PST|PR|PPT|PCTM|PK0|[EF](T|CTM|K0)|CKSEL|PSET|PT|MODE16|[RC]DR)/;
  yield constant('REG_BASE', hex(IO_BASE), 'Where the registers begin.');
  for (const [name, register] of Object.entries(IO_LAYOUT)) {
    const address = hex(IO_BASE + register.offset);
    yield constant(name, address, `Address of the byte ${name}.`);
    if (name.endsWith('_L')) {
      yield constant(name.slice(0, -2), address, `Address of {@link ${name}} and the byte after it, for \`HWREGH\`.`);
    }
    for (const [field, { mask }] of fieldsOf(name, register)) {
      if (!simulated.test(field) || name.startsWith('SEC_CNT')) continue;
      if (mask === 0xff) yield constant(field, address, `Another name for {@link ${name}}.`);
      else yield constant(field, hex(mask), `Mask of ${field} in {@link ${name}}.`);
    }
  }
}

const files: Record<string, Iterable<string>> = {
  'arm/hw/cpu-scs': blockConstants('CPU_SCS', CPU_SCS_LAYOUT, /^(?!NVIC_IPR|SHPR)/),
  'cc26x2/hw/crypto': blockConstants('CRYPTO', CRYPTO_LAYOUT, /^(?!HASHDATAIN|HASHDIGEST)/),
  'cc26x2/hw/dio-masks': [
    ...Array.from({ length: 32 }, (_, dio) => constant(`GPIO_DIO_${dio}_MASK`, hex(2 ** dio), `The bit of DIO${dio}.`)),
    constant('GPIO_DIO_ALL_MASK', hex(0xffffffff), 'The bits of all pins.'),
  ],
  'cc26x2/hw/event': blockConstants('EVENT', EVENT_LAYOUT),
  'cc26x2/hw/flash': blockConstants('FLASH', FLASH_LAYOUT),
  'cc26x2/hw/gpio': blockConstants('GPIO', GPIO_LAYOUT, /^$/),
  'cc26x2/hw/gpt': blockConstants('GPT', GPT_LAYOUT),
  'cc26x2/hw/ioc': blockConstants('IOC', IOC_LAYOUT, /^IOCFG0$/),
  'cc26x2/hw/pka': [
    ...blockConstants('PKA', PKA_LAYOUT),
    constant('PKA_RAM_TOT_BYTE_SIZE', PKA_RAM_BYTES, 'The size of the RAM at {@link PKA_RAM_BASE}.'),
  ],
  'cc26x2/hw/prcm': blockConstants('PRCM', PRCM_LAYOUT, /^(?!I2S|RFC[BM]|OSC|MCUSRAM|PWRPROF)/),
  'cc26x2/hw/trng': blockConstants('TRNG', TRNG_LAYOUT),
  'cc26x2/hw/vims': blockConstants('VIMS', VIMS_LAYOUT),
  'cc26x2/hw/memmap': baseConstants(MEMORY_MAP),
  'cc26x2/hw/ints': [
    ...interruptConstants(INTERRUPTS, 3),
    constant('INT_AON_AUX_SWEV0', INTERRUPTS.INT_AUX_SWEV0, 'Another name for {@link INT_AUX_SWEV0}.'),
    constant('INT_AON_AUX_SWEV1', INTERRUPTS.INT_AUX_SWEV1, 'Another name for {@link INT_AUX_SWEV1}.'),
  ],
  'cc27xx/hw/hsm': [...blockConstants('HSM', HSM_LAYOUT), ...blockConstants('HSMCRYPTO', HSMCRYPTO_LAYOUT)],
  'cc27xx/hw/clkctl': blockConstants('CLKCTL', CLKCTL_LAYOUT),
  'cc27xx/hw/gpio': blockConstants('GPIO', CC27XX_GPIO_LAYOUT, /^$/),
  'cc27xx/hw/ioc': blockConstants('IOC', CC27XX_IOC_LAYOUT, /^IOC3$/),
  'cc27xx/hw/flash': [...blockConstants('FLASH', CC27XX_FLASH_LAYOUT), ...blockConstants('VIMS', CC27XX_VIMS_LAYOUT)],
  'cc27xx/hw/lgpt': blockConstants('LGPT', LGPT_LAYOUT),
  'cc27xx/hw/aes': blockConstants('AES', AES_LAYOUT),
  'cc27xx/hw/memmap': baseConstants(CC27XX_MEMORY_MAP),
  'cc27xx/hw/ints': interruptConstants(CC27XX_INTERRUPTS, 4),
  'pokemon-mini/hw/io': consoleConstants(),
};

for (const [name, lines] of Object.entries(files)) {
  const path = join(__dirname, '../../hal/chips', `${name}.generated.ts`);
  // TI's CC27xx headers give no bit numbers, as that chip has no bit-banding.
  const kept = [...lines].filter((line) => !(name.startsWith('cc27xx/') && line.includes('_BITN =')));
  const text = ['// Written by `npm run generate` from the layouts. Edit those, not this.', '', ...kept, ''].join('\n');
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== text) {
    console.error(`hal/chips/${name}.generated.ts is out of date. Run: npm run generate`);
    process.exitCode = 1;
  }
}

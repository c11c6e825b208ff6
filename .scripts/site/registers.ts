// What the register pages say, taken from a live device of each chip.
import type { Block, Register } from '../../hal/core/bus/block';
import { machine } from '../../hal/core/current';
import { fieldsOf, type Access, type BlockLayout, type FieldLayout } from '../../hal/core/bus/registers';
import { createDevice, type ChipName } from '../../hal/create-device';

// A register with a hook is modelled, and one without is not, but for the two lists below. A test watches the models at
// work, and fails if they touch a register that the pages call stored or fixed, or leave one of the first list alone.

/** The registers that a model reads or sets although it hooks no access to them. */
export const USED_WITHOUT_HOOKS: Readonly<Record<ChipName, readonly RegExp[]>> = {
  CC2652R: [
    /^PRCM\.(VDCTL|PDCTL1)$/,
    /^FLASH\.(FMSTAT|FADDR|FWPWRITE\d|FSM_WR_ENA)$/,
    /^CRYPTO\.(DMAPORTERR|AESDATAOUT\d|AESTAGOUT\d|IRQSTAT)$/,
    /^TRNG\.ALARMMASK$/,
    /^VIMS\.STAT$/,
  ],
  CC2745R10: [
    /^CLKCTL\.(DESCEX|CLKCFG)\d$/,
    /^HSMCRYPTO\.(MB1OUT.*|MODSTA)$/,
    /^(AES|GPIO)\.RIS$/,
    /^FLASH\.(CMDTYPE|CMDADDR|CMDDATA\d|STATCMD)$/,
    /^VIMS\.CCHCTL$/,
  ],
  PokemonMini: [],
};

/** The registers whose hook only warns, or only notes that the clock settings need loading. */
export const STORED_DESPITE_HOOKS: Readonly<Record<ChipName, readonly RegExp[]>> = {
  CC2652R: [
    /^CPU_SCS\.STCSR$/,
    /^CRYPTO\.DMABUSCFG$/,
    /^PRCM\.((RFC|VIMS|I2C|UART|SSI)CLKG.*|I2S.*|(SYSBUS|CPU|PERBUSCPU|PERDMA)CLKDIV)$/,
  ],
  CC2745R10: [/^CPU_SCS\.STCSR$/, /^LGPT\d\.(PREEVENT|IRGEN|DMA|DMARW|ADCTRG|FAULT|PARK|DBCTL)$/],
  PokemonMini: [],
};

/** A model takes part in a `modelled` register. Of the rest, firmware can change a `stored` one, but not a `fixed` one. */
export type Fidelity = 'modelled' | 'stored' | 'fixed';

export interface FieldFacts extends Required<FieldLayout> {
  readonly name: string;
  /** The names that TI's headers would give to its mask, position and values. */
  readonly constants: readonly string[];
}

export interface RegisterFacts {
  readonly name: string;
  readonly offset: number;
  readonly reset: number;
  readonly access: readonly Access[];
  readonly fidelity: Fidelity;
  /** What its model says is not simulated, when one field or another is set. */
  readonly gaps: readonly string[];
  /** The names that its offset or address would have. */
  readonly constants: readonly string[];
  readonly fields: readonly FieldFacts[];
}

/** The blocks of a chip that share one layout. */
export interface BlockFacts {
  readonly name: string;
  readonly instances: readonly { name: string; base: number }[];
  /** The width of its registers. */
  readonly bits: number;
  readonly registers: readonly RegisterFacts[];
}

function blocksOf(chip: ChipName): readonly Block[] {
  createDevice({ chip, seed: 1 });
  const { blocks } = machine().bus;
  for (const block of blocks) block.installHooks();
  return blocks;
}

export const isHooked = ({ read, write }: Register): boolean => read !== null || write !== null;

export function fidelityOf(chip: ChipName, register: Register): Fidelity {
  const isIn = (list: typeof USED_WITHOUT_HOOKS): boolean => list[chip].some((names) => names.test(register.name));
  if (isHooked(register) ? !isIn(STORED_DESPITE_HOOKS) : isIn(USED_WITHOUT_HOOKS)) return 'modelled';
  return (register.rules.stored | register.rules.clearable) === 0 ? 'fixed' : 'stored';
}

/** Tries the values of each field, straight after a reset, and gives the first that the model says it leaves out. */
function gapsOf(register: Register, fields: readonly FieldFacts[]): string[] {
  const { block, rules, write } = register;
  const said: string[] = [];
  block.diagnose = (code, message): void => {
    if (code === 'NOT_SIMULATED') said.push(message);
  };
  return fields.flatMap(({ name, mask, values }) => {
    const named = Object.entries(values);
    for (const [label, value] of named.length > 0 ? named : [['1', 1] as const]) {
      const written = ((rules.reset & ~mask) | (value * ((mask & -mask) >>> 0))) >>> 0;
      block.reset();
      said.length = 0;
      register.value = ((rules.reset & ~rules.stored) | (written & rules.stored)) >>> 0;
      write?.(written, rules.reset, 0xffffffff);
      if (said[0] !== undefined) return [`With ${name} = ${label}, the model warns: ${said[0]}`];
    }
    return [];
  });
}

function registerFacts(chip: ChipName, register: Register): RegisterFacts {
  const { block, rules } = register;
  const { name, offset, reset } = rules;
  const layout = block.layout[name] as BlockLayout[string];
  const prefix = block.name.replace(/\d$/, '');
  // The console's names stand alone, where TI's begin with the block and the register.
  const bare = chip === 'PokemonMini';
  const fields = fieldsOf(name, layout).map(([field, rest]) => {
    const suffixes = ['', '_M', '_S', '_W', '_BITN', ...Object.keys(rest.values).map((value) => `_${value}`)];
    const constants = bare ? [field] : suffixes.map((suffix) => `${prefix}_${name}_${field}${suffix}`);
    return { ...rest, name: field, constants };
  });
  return {
    name,
    offset,
    reset,
    access: [...new Set(fields.map(({ access }) => access))],
    fidelity: fidelityOf(chip, register),
    gaps: gapsOf(register, fields),
    constants: bare ? [...new Set([name, name.replace(/_L$/, '')])] : [`${prefix}_O_${name}`],
    fields: layout.fields === undefined ? [] : fields.toSorted((a, b) => (b.mask >>> 0) - (a.mask >>> 0)),
  };
}

/** Describes every block of a chip, by name. */
export function surveyChip(chip: ChipName): BlockFacts[] {
  const families = new Map<BlockLayout, Block[]>();
  for (const block of blocksOf(chip)) families.set(block.layout, [...(families.get(block.layout) ?? []), block]);
  const stemOf = ({ name }: Block): string => name.replace(/\d$/, '');
  const stems = [...families.values()].map(([first]) => stemOf(first as Block));
  return [...families.values()]
    .map((blocks) => {
      const first = blocks[0] as Block;
      const alone = stems.filter((stem) => stem === stemOf(first)).length === 1;
      return {
        name: alone ? stemOf(first) : blocks.map(({ name }) => name).join(' and '),
        instances: blocks.map(({ name, base }) => ({ name, base })),
        bits: 8 * (first.machine.chip.registerBytes ?? 4),
        registers: first.all.map((register) => registerFacts(chip, register)).sort((a, b) => a.offset - b.offset),
      };
    })
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** How software may use a field: read-write, read-only, write-only (reads as 0), or write-one-to-clear. */
export type Access = 'RW' | 'RO' | 'WO' | 'W1C';

/** A field that needs more than its mask. */
export interface FieldLayout {
  /** The field's bits, in place. */
  readonly mask: number;
  /** Its access, where that differs from the register's. */
  readonly access?: Access;
  /** Its named values, not shifted. */
  readonly values?: Readonly<Record<string, number>>;
}

/** One register: 32 bits, or 8 on a chip with an 8-bit bus. */
export interface RegisterLayout {
  /** Its distance from the block's base address; a multiple of its width in bytes. */
  readonly offset: number;
  /** Its value after a reset. Default: 0. */
  readonly reset?: number;
  /** The access of its fields. Default: `'RW'`. */
  readonly access?: Access;
  /** Its fields, each a mask or a layout. Other bits ignore writes. Default: one field of all its bits. */
  readonly fields?: Readonly<Record<string, number | FieldLayout>>;
  /** Whether it may hold key material, which a trace then masks. Default: false. */
  readonly secret?: boolean;
}

/** The registers of a block, by name. A read-only and a write-only register may share an offset. */
export type BlockLayout<R extends string = string> = Readonly<Record<R, RegisterLayout>>;

/** What makes a register more than storage. */
export interface RegisterHooks {
  /** Gives the value that firmware reads, in place of the stored one. */
  readonly read?: () => number;
  /**
   * Runs once a write has been stored under the access rules.
   * @param written - The bits that firmware wrote. A narrow write has its bytes in place and zeros elsewhere.
   * @param previous - What the register held before.
   * @param lanes - The bytes that were written, as a mask: all ones but for `HWREGB` and `HWREGH`.
   */
  readonly write?: (written: number, previous: number, lanes: number) => void;
}

/** A register's storage, as its own peripheral sees it: no access rules, no hooks, no time. */
export interface RegisterCell {
  /** The stored word. Write-only fields keep what was last written to them. */
  value: number;
}

/** A register's access rules, folded into masks. */
export interface RegisterRules {
  readonly name: string;
  readonly offset: number;
  readonly reset: number;
  readonly stored: number;
  readonly clearable: number;
  readonly readable: number;
  readonly secret?: boolean;
}

/** Lists a register's fields with their defaults filled in. */
export function fieldsOf(name: string, register: RegisterLayout): [string, Required<FieldLayout>][] {
  return Object.entries(register.fields ?? { [name]: 0xffffffff }).map(([fieldName, field]) => [
    fieldName,
    { access: register.access ?? 'RW', values: {}, ...(typeof field === 'number' ? { mask: field } : field) },
  ]);
}

function fold(name: string, register: RegisterLayout): RegisterRules {
  const fields = fieldsOf(name, register).map(([, field]) => field);
  const bits = (...kinds: Access[]): number =>
    fields.reduce((all, field) => (kinds.includes(field.access) ? all | field.mask : all), 0);
  return {
    name,
    offset: register.offset,
    reset: (register.reset ?? 0) >>> 0,
    stored: bits('RW', 'WO'),
    clearable: bits('W1C'),
    readable: ~bits('WO'),
    secret: Boolean(register.secret),
  };
}

/** What is computed from a layout once, for all the blocks and devices that have it. */
export interface BlockPlan {
  readonly rules: readonly RegisterRules[];
  /** An object with every register's name, to copy. Filled in key by key, V8 would keep one as a hash table. */
  readonly blank: Readonly<Record<string, null>>;
  /** The places in `rules` by offset. Of two registers that share one, that with writable fields takes the writes. */
  readonly readers: ReadonlyMap<number, number>;
  readonly writers: ReadonlyMap<number, number>;
  readonly lastOffset: number;
}

function plan(layout: BlockLayout): BlockPlan {
  const rules = Object.entries(layout).map(([name, register]) => fold(name, register));
  const [readers, writers] = [new Map<number, number>(), new Map<number, number>()];
  let lastOffset = -1;
  rules.forEach(({ offset, stored }, index) => {
    if (stored === 0 || !readers.has(offset)) readers.set(offset, index);
    if (stored !== 0 || !writers.has(offset)) writers.set(offset, index);
    lastOffset = Math.max(lastOffset, offset);
  });
  return { rules, blank: Object.fromEntries(rules.map(({ name }) => [name, null])), readers, writers, lastOffset };
}

const plans = new WeakMap<BlockLayout, BlockPlan>();

export function planOf(layout: BlockLayout): BlockPlan {
  let known = plans.get(layout);
  if (known === undefined) plans.set(layout, (known = plan(layout)));
  return known;
}

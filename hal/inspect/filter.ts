// Which events a trace keeps.
import { invalidArgument } from '../core/arguments';
import type { Register } from '../core/bus/block';
import { SimulatorError } from '../core/errors';
import type { Machine } from '../core/machine';
import type { Pad } from '../core/io/pins';
import type { TraceEvent } from './events';

type Kind = TraceEvent['kind'];

const fn = 'trace';
const KINDS: readonly Kind[] = ['read', 'write', 'interrupt', 'engine', 'pin', 'power', 'diagnostic', 'reset'];

export const padsOf = ({ chip, pins }: Machine): Pad[] =>
  Array.from({ length: chip.pinCount }, (_, dio) => pins.get(dio));

/** What a pin may be called: as in events, and as in a VCD. */
export const pinNames = ({ name }: Pad): string[] => [name, name.replaceAll(' ', '')];
export const registerNames = ({ name, block }: Register): string[] => [name, block.name];

/** Every name that the device has, with the kinds of event that have it. */
function catalogue(machine: Machine): [readonly Kind[], string[]][] {
  const { blocks, memories } = machine.bus;
  const registers = [...blocks.flatMap((block) => block.all), ...memories.map((it) => it.window)];
  return [
    [['read', 'write'], registers.flatMap(registerNames)],
    [['engine'], blocks.map(({ name }) => name)],
    [['interrupt'], machine.interrupts.lines.map(({ name }) => name)],
    [['pin'], padsOf(machine).flatMap(pinNames)],
    [['power'], ['power']],
  ];
}

function checkStrings(name: string, value: unknown): readonly string[] {
  if (!Array.isArray(value)) throw invalidArgument(fn, name, 'an array of strings', value);
  return Array.from(value as unknown[], (item, index) => {
    if (typeof item !== 'string') throw invalidArgument(fn, `${name}[${index}]`, 'a string', item);
    return item;
  });
}

const rejection = (message: string): SimulatorError => new SimulatorError('INVALID_ARGUMENT', `${fn}: ${message}`);

function checkKinds(value: unknown): readonly Kind[] {
  const kinds = checkStrings('kinds', value);
  const unknown = kinds.find((kind) => !KINDS.includes(kind as Kind));
  if (unknown !== undefined) throw rejection(`there is no kind "${unknown}". Use: ${KINDS.join(', ')}.`);
  if (kinds.length === 0) throw rejection('kinds is empty, so nothing would be recorded. Leave it out to record all.');
  return kinds as Kind[];
}

/** Whether `name` is `pattern`, in which `*` stands for any text. */
function fits(pattern: string, name: string): boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return name === first;
  if (!name.startsWith(first)) return false;
  let from = first.length;
  for (const part of rest) {
    const at = name.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return name.slice(from).endsWith(last);
}

function checkNames(machine: Machine, option: string, value: unknown, kinds: readonly Kind[]): readonly string[] {
  const patterns = checkStrings(option, value);
  const known = patterns.length > 0 ? catalogue(machine) : [];
  for (const pattern of patterns) {
    const kindsWithName = known.flatMap(([of, names]) => (names.some((name) => fits(pattern, name)) ? of : []));
    if (kindsWithName.some((kind) => kinds.includes(kind))) continue;
    if (kindsWithName.length > 0) {
      throw rejection(
        `${option} has "${pattern}", whose events kinds leaves out. Add one of: ${kindsWithName.join(', ')}.`,
      );
    }
    const near = new Set(
      known.flatMap(([, names]) => names.filter((name) => fits(`*${pattern}*`.toUpperCase(), name.toUpperCase()))),
    );
    const fix =
      near.size > 0
        ? `Did you mean ${[...near]
            .sort((a, b) => a.length - b.length)
            .slice(0, 3)
            .join(' or ')}?`
        : 'Check the spelling, and attach a block of your own before you name it.';
    throw rejection(
      `${option} has "${pattern}", but the ${machine.chip.name} has no such block, register, interrupt or pin. ${fix}`,
    );
  }
  return patterns;
}

/** A trace's choice of kinds and names, checked against what the device has. */
export class Filter {
  private readonly kinds: readonly Kind[];
  private readonly include: readonly string[] | null;
  private readonly exclude: readonly string[];

  constructor(machine: Machine, options: { kinds?: unknown; include?: unknown; exclude?: unknown }) {
    const { kinds = KINDS, include, exclude = [] } = options;
    this.kinds = checkKinds(kinds);
    this.include = include === undefined ? null : checkNames(machine, 'include', include, this.kinds);
    if (this.include?.length === 0)
      throw rejection('include is empty, so it matches nothing. Leave it out to keep all.');
    this.exclude = checkNames(machine, 'exclude', exclude, KINDS);
  }

  keepsKind(kind: Kind): boolean {
    return this.kinds.includes(kind);
  }

  /** Whether to keep the events of something that has these names. */
  keepsName(names: readonly string[]): boolean {
    const named = (pattern: string): boolean => names.some((name) => fits(pattern, name));
    return (this.include?.some(named) ?? true) && !this.exclude.some(named);
  }
}

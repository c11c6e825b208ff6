// The register pages.
import type { Export } from '../exports.mjs';
import type { Fidelity, FieldFacts, RegisterFacts } from '../registers.js';
import { entryOf, type BlockPage, type ModulePage } from '../site.mjs';
import { valueOf } from './declarations.mjs';
import { breakable, code, escape, facts, hex, table, type Writer } from './writer.mjs';

const FIDELITIES: Readonly<Record<Fidelity, [label: string, meaning: string]>> = {
  modelled: ['modelled', 'The model acts on it or sets it, though not every field need have an effect.'],
  stored: ['only stored', 'It keeps what is written, but its value has no effect.'],
  fixed: ['fixed', 'It always reads as its reset value.'],
};
const KINDS = Object.keys(FIDELITIES) as Fidelity[];
const ACCESSES = 'RW is read and write; RO, read-only; WO, write-only, which reads as 0; W1C, write a 1 to clear.';

const badge = (fidelity: Fidelity): string => `<span class="badge ${fidelity}">${FIDELITIES[fidelity][0]}</span>`;
const shiftOf = (mask: number): number => 31 - Math.clz32(mask & -mask);

function bitsOf(mask: number): string {
  const [high, low] = [31 - Math.clz32(mask), shiftOf(mask)];
  return high === low ? String(low) : `${high}:${low}`;
}

const basesOf = ({ block }: BlockPage): string =>
  block.instances
    .map(({ name, base }) => code(hex(base)) + (block.instances.length > 1 ? ` (${name})` : ''))
    .join(', ');

/** The table of a chip's blocks; nothing for a page that is no chip's. */
export function blockList(out: Writer, { blocks }: ModulePage): string {
  if (blocks.length === 0) return '';
  const rows = blocks.map((page) => {
    const { name, registers } = page.block;
    const counts = KINDS.map((kind) => String(registers.filter(({ fidelity }) => fidelity === kind).length));
    return { cells: [out.link(page, name), basesOf(page), ...counts] };
  });
  return out.heading(2, 'blocks', 'Blocks') + table('', ['Block', 'Base', ...KINDS.map(badge)], rows);
}

/** Writes constants' names. Each is an anchor where it first appears on its own page, and a link on any other. */
class Constants {
  private readonly known = new Map<string, { item: Export; home: BlockPage }>();
  private readonly anchored = new Set<string>();

  constructor(
    private readonly out: Writer,
    private readonly page: BlockPage,
  ) {
    for (const home of page.chip.blocks) for (const item of home.exports) this.known.set(item.name, { item, home });
  }

  has(name: string): boolean {
    return this.known.has(name);
  }

  list(names: readonly string[], withValues: boolean): string {
    const lines = names.map((name) => {
      const { item, home } = this.known.get(name) ?? {};
      if (item === undefined || home === undefined) return '';
      const isAnchor = home === this.page && !this.anchored.has(name);
      this.anchored.add(name);
      const label = home === this.page ? breakable(name) : this.out.link(home, breakable(name), name);
      const value = withValues ? ` <span>${valueOf(item)}</span>` : '';
      return `<code class="constant"${isAnchor ? ` id="${name}"` : ''}>${label}${value}</code>`;
    });
    return lines.join('');
  }
}

function fieldTable({ fields, reset }: RegisterFacts, constants: Constants): string {
  const describe = ({ name, values }: FieldFacts): string =>
    code(name) +
    Object.entries(values)
      .map(([label, value]) => `<small class="value">${value} = ${label}</small>`)
      .join('');
  const rows = fields.map((field) => ({
    cells: [
      bitsOf(field.mask),
      describe(field),
      field.access,
      code(hex((reset & field.mask) >>> shiftOf(field.mask))),
      constants.list(field.constants, true),
    ],
  }));
  return table('fields', ['Bits', 'Field and values', 'Access', 'Reset', 'Constants'], rows);
}

export function blockPage(out: Writer, page: BlockPage): string {
  const { block, chip } = page;
  const constants = new Constants(out, page);
  const resetOf = ({ reset }: RegisterFacts): string => code(hex(reset, block.bits / 4));

  // One of a row of like registers, such as a pin's configuration, refers to the first that has its fields.
  const shapeOf = ({ fields, reset, fidelity, gaps }: RegisterFacts): string =>
    JSON.stringify([
      reset,
      fidelity,
      // Like registers' warnings differ only in a number.
      gaps.map((gap) => gap.replace(/\d+/g, '')),
      fields.map((field) => ({ ...field, constants: field.constants.filter((name) => constants.has(name)) })),
    ]);
  const shapes = block.registers.map(shapeOf);
  const firstLike = (index: number): RegisterFacts =>
    block.registers[shapes.indexOf(shapes[index] as string)] as RegisterFacts;
  const isDetailed = (register: RegisterFacts, index: number): boolean =>
    register.fields.length > 0 ? firstLike(index) === register : register.gaps.length > 0;

  const rows = block.registers.map((register, index) => {
    const { name, offset, access, fidelity, fields, gaps } = register;
    const details = isDetailed(register, index) ? register : fields.length > 0 ? firstLike(index) : undefined;
    const label = details === undefined ? code(name) : `<a href="#register-${details.name}">${code(name)}</a>`;
    const model = badge(fidelity) + (fidelity === 'modelled' && gaps.length > 0 ? ' <small>in part</small>' : '');
    return {
      id: isDetailed(register, index) ? undefined : `register-${name}`,
      cells: [
        code(hex(offset, 3)),
        label,
        resetOf(register),
        access.join(', '),
        model,
        constants.list(register.constants, false),
      ],
    };
  });
  const kinds = KINDS.filter((kind) => block.registers.some(({ fidelity }) => fidelity === kind));

  return [
    out.title(`${block.name} registers`, `As the model of the ${chip.document.name} declares them.`, chip.tier, chip),
    facts({
      'Base address': basesOf(page),
      'Import from': block.registers.some((register) => register.constants.some((name) => constants.has(name)))
        ? out.importPath(entryOf(page))
        : '',
      Access: ACCESSES,
      ...Object.fromEntries(kinds.map((kind) => [badge(kind), FIDELITIES[kind][1]])),
    }),
    out.heading(2, 'map', 'Register map'),
    table('map', ['Offset', 'Register', 'Reset', 'Access', 'Model', 'Constant'], rows),
    out.heading(2, 'fields', 'Fields'),
    ...block.registers.flatMap((register, index) => {
      if (!isDetailed(register, index)) return [];
      const { name, offset, fidelity, gaps } = register;
      const like = block.registers.filter(
        (other, at) => other !== register && other.fields.length > 0 && firstLike(at) === register,
      );
      const names =
        like.length > 3
          ? `${like.length} more, up to ${like.at(-1)?.name ?? ''}`
          : like.map((other) => other.name).join(', ');
      return [
        `<section>${out.heading(3, `register-${name}`, name)}`,
        `<p>Offset ${code(hex(offset))}, reset value ${resetOf(register)}. ${badge(fidelity)}</p>`,
        like.length > 0 ? `<p class="note">These are also the fields of ${names}.</p>` : '',
        ...gaps.map((gap) => `<p class="note">${escape(gap)}</p>`),
        `${fieldTable(register, constants)}</section>`,
      ];
    }),
  ].join('\n');
}

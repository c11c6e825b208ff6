// Functions, types and constants, as a module's page shows them.
import {
  ReflectionKind,
  type Comment,
  type DeclarationReflection,
  type SomeType,
  type TypeParameterReflection,
} from 'typedoc';
import { callsOf, type Call, type Glossary } from '../calls.mjs';
import { isType, membersOf, type Export } from '../exports.mjs';
import { GENERATIONS, HEADERS, prototypeOf } from '../commonjs.mjs';
import type { Generation } from '../names.js';
import { breakable, code, escape, facts, hex, table, type Row, type Writer } from './writer.mjs';

/** The characters that fit a pane when two stand side by side. */
const PANE_WIDTH = 48;

const symbol = (text: string): string => `<span class="tsd-signature-symbol">${escape(text)}</span>`;
const keyword = (text: string): string => `<span class="tsd-signature-keyword">${text}</span>`;
const pane = (label: string, html: string): string => `<figure><figcaption>${label}</figcaption>${html}</figure>`;

function literalsOf(type: SomeType | undefined): DeclarationReflection[] {
  if (type?.type === 'union' || type?.type === 'intersection') return type.types.flatMap(literalsOf);
  return type?.type === 'reflection' ? [type.declaration] : [];
}

function generation(word: Generation): string {
  const { tag, title } = GENERATIONS[word];
  return `<abbr title="${escape(title)}">${tag}</abbr>`;
}

/** Puts each parameter of a long prototype on a line of its own. */
function wrapped(prototype: string): string {
  const [, head, parameters] = /^(.*?\w\)?)\((?!\*)(.*)\)$/.exec(prototype) ?? [];
  if (prototype.length <= PANE_WIDTH || parameters === undefined || parameters === 'void') return prototype;
  const newline = prototype.startsWith('#') ? ' \\\n' : '\n';
  return `${head as string}(${newline}  ${parameters.split(/, (?![^(]*\))/).join(`,${newline}  `)}${newline})`;
}

/** Writes the exports of one module. */
export class Declarations {
  constructor(
    private readonly out: Writer,
    private readonly glossary: Glossary,
    /** The entry point that the page names. */
    private readonly entry: string,
  ) {}

  function(item: Export): string {
    const calls = item.declarations.flatMap((declaration) => callsOf(declaration, this.glossary));
    const signatures = calls.map((call) => this.signature(item.name, call, PANE_WIDTH));
    // Another name for a function has only that function's type.
    if (calls.length === 0) signatures.push(...item.declarations.map((alias) => this.variable(alias)));
    const text = calls.length === 0 ? item.declarations.map(({ comment }) => this.comment(comment)) : [];
    return this.section(item, () => [this.panes(item, signatures), ...text, ...calls.map((call) => this.call(call))]);
  }

  type(item: Export): string {
    const types = item.declarations.filter(isType);
    const makers = item.declarations.filter((declaration) => !isType(declaration));
    const calls = makers.flatMap((maker) => callsOf(maker, this.glossary));
    const members = types.flatMap(membersOf);
    const isMethod = ({ signatures }: DeclarationReflection): boolean => signatures !== undefined;
    const fields = members.filter((member) => !isMethod(member)).map((member) => this.field(item, member));
    return this.section(item, () => [
      this.panes(item, [
        ...types.map((type) => this.typeHead(type)),
        ...calls.map((call) => `${keyword('function')} ${this.signature(item.name, call)}`),
      ]),
      ...types.map(({ comment, type }) => this.comment(comment) + this.inside(type, comment)),
      ...calls.map(({ comment }) => this.comment(comment, `${code(`${item.name}()`)}: `)),
      table('members', ['Member', 'Type', 'Meaning'], fields),
      ...members.filter(isMethod).map((method) => this.method(item, method)),
    ]);
  }

  constants(items: readonly Export[]): string {
    const rows = items.map((item): Row => {
      const [declaration] = item.declarations as [DeclarationReflection];
      const value =
        typeof item.value === 'number' ? code(valueOf(item)) : `<code>${this.out.type(declaration.type)}</code>`;
      const meaning = this.out.inline(declaration.comment?.summary) + this.notes(item);
      return { id: item.name, cells: [`<code>${breakable(item.name)}</code>`, value, meaning] };
    });
    return table('constants', ['Name', 'Value or type', 'Meaning'], rows);
  }

  /** The parts are written after the heading, so that any headings of theirs are listed under it. */
  private section(item: Export, parts: () => string[]): string {
    return `<section>${this.out.heading(3, item.name, item.name)}${parts().join('')}${this.notes(item)}</section>`;
  }

  /** Where an export comes from, if not from the page's entry point, and how it differs from C. */
  private notes(item: Export): string {
    const entry = this.entryOf(item);
    const { differences = [] } =
      HEADERS.find((header) => header.entry === entry && header.names.has(item.name))?.names.get(item.name) ?? {};
    const notes = differences.map(({ generations, how }) => {
      return `Differs from ${generations.map(generation).join(' and ')}: ${this.out.inline(how)}`;
    });
    if (entry !== this.entry) notes.unshift(`Import it from ${this.out.importPath(entry)}.`);
    return notes.map((note) => `<p class="note">${note}</p>`).join('');
  }

  private entryOf({ entries }: Export): string {
    return entries.includes(this.entry) ? this.entry : (entries[0] as string);
  }

  private panes(item: Export, signatures: readonly string[]): string {
    const prototype = prototypeOf(item.name, this.entryOf(item));
    const typeScript = `<pre class="signature"><code>${signatures.join('\n')}</code></pre>`;
    if (prototype === undefined) return typeScript;
    const c = this.out.markdown(`~~~c\n${wrapped(prototype)}${prototype.startsWith('#') ? '' : ';'}\n~~~`);
    return `<div class="panes">${pane('TypeScript', typeScript)}${pane('C', c.replace(/<button.*<\/button>/, ''))}</div>`;
  }

  private typeParameters(parameters: readonly TypeParameterReflection[] = []): string {
    const list = parameters.map(({ name, type }) =>
      type ? `${name} ${keyword('extends')} ${this.out.type(type)}` : name,
    );
    return list.length === 0 ? '' : symbol('<') + list.join(', ') + symbol('>');
  }

  private signature(name: string, { signature, parameters }: Call, width = 2 * PANE_WIDTH): string {
    const text = `${name}(${parameters.map(({ label, type }) => `${label}: ${String(type)}`).join(', ')}): ${String(signature.type)}`;
    const list = parameters.map(({ label, type }) => `${label}${symbol(':')} ${this.out.type(type)}`);
    const inside = text.length <= width || list.length === 0 ? list.join(', ') : `\n  ${list.join(',\n  ')}\n`;
    const head = `<span class="tsd-kind-call-signature">${name}</span>${this.typeParameters(signature.typeParameters)}`;
    return `${head}${symbol('(')}${inside}${symbol('):')} ${this.out.type(signature.type)}`;
  }

  private variable({ name, type }: DeclarationReflection): string {
    return `${keyword('const')} ${name}${symbol(':')} ${this.out.type(type)}`;
  }

  private typeHead(declaration: DeclarationReflection): string {
    const { name, type, extendedTypes = [], typeParameters, indexSignatures = [], signatures = [] } = declaration;
    const head = `${name}${this.typeParameters(typeParameters)}`;
    if (declaration.kindOf(ReflectionKind.TypeAlias)) {
      return `${keyword('type')} ${head} ${symbol('=')} ${membersOf(declaration).length > 0 ? '{ … }' : this.out.type(type)}`;
    }
    const bases = extendedTypes.map((base) => this.out.type(base)).join(', ');
    const unnamed = [...indexSignatures, ...signatures].map((signature) => escape(signature.toString()));
    const kind = keyword(declaration.kindOf(ReflectionKind.Class) ? 'class' : 'interface');
    return [`${kind} ${head}`, ...(bases ? [keyword('extends'), bases] : []), ...unnamed].join(' ');
  }

  private comment(comment: Comment | undefined, lead = ''): string {
    const examples = comment?.getTags('@example').map(({ content }) => this.out.markdown(content)) ?? [];
    return this.out.markdown(comment?.summary).replace('<p>', `<p>${lead}`) + examples.join('');
  }

  private call({ signature, comment, parameters, returns }: Call): string {
    const throws = comment?.getTags('@throws').map(({ content }) => this.out.inline(content)) ?? [];
    const meanings = parameters.map(({ name, meaning }) => [code(name), this.out.inline(meaning)] as const);
    const rows = {
      ...Object.fromEntries(meanings),
      Returns: this.out.inline(returns) + this.inside(signature.type),
      Throws: throws.join(' '),
    };
    return this.comment(comment) + facts(rows);
  }

  /** What is said of the parts of a type that have no anchor: a callback's parameters, or a nested object's fields. */
  private inside(type: SomeType | undefined, comment?: Comment): string {
    const literals = literalsOf(type);
    const signature = literals[0]?.signatures?.[0];
    const fields = literals.filter(({ parent }) => !(parent?.isDeclaration() && membersOf(parent).length > 0));
    const parts = [...fields.flatMap(({ children = [] }) => children), ...(signature?.parameters ?? [])];
    const meanings = parts.map((part) => [code(part.name), this.out.inline(part.comment?.summary)] as const);
    const returns = signature?.comment?.getTag('@returns') ?? comment?.getTag('@returns');
    return facts({
      ...Object.fromEntries(meanings.filter(([, text]) => text)),
      Returns: this.out.inline(returns?.content),
    });
  }

  private field({ name }: Export, member: DeclarationReflection): Row {
    const { flags, getSignature, setSignature } = member;
    const type = member.type ?? getSignature?.type;
    const isReadonly = flags.isReadonly || (getSignature !== undefined && setSignature === undefined);
    const label = `<code>${member.name}${flags.isOptional ? '?' : ''}</code>${isReadonly ? ' <small>read-only</small>' : ''}`;
    const comment = member.comment ?? getSignature?.comment ?? literalsOf(type)[0]?.signatures?.[0]?.comment;
    const meaning = this.out.inline(comment?.summary) + this.inside(type, comment);
    return { id: `${name}.${member.name}`, cells: [label, `<code>${this.out.type(type)}</code>`, meaning] };
  }

  private method({ name }: Export, method: DeclarationReflection): string {
    const calls = callsOf(method, this.glossary).map((call) => {
      return `<pre class="signature"><code>${this.signature(call.signature.name, call)}</code></pre>${this.call(call)}`;
    });
    const id = `${name}.${method.name}`;
    return this.out.heading(4, id, id) + calls.join('');
  }
}

/** A number as its source spells it, or in hex if the source works it out. */
export function valueOf({ value, declarations }: Export): string {
  const source = declarations[0]?.defaultValue ?? '';
  if (/^-?(0x[\da-f_]+|[\d_.]+)$/i.test(source)) return source;
  const number = value as number;
  return Number.isInteger(number) && number > 0xff && number <= 0xffffffff ? hex(number) : String(number);
}

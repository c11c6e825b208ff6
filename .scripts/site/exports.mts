// The package's exports, gathered from typedoc's reflections of its entry points.
import { ReflectionKind, type Application, type DeclarationReflection, type ProjectReflection } from 'typedoc';
import { require } from './commonjs.mjs';

/** One name. A struct's interface and its function are one export. */
export interface Export {
  readonly name: string;
  /** Where it is declared, from the project's root. */
  readonly file: string;
  readonly declarations: DeclarationReflection[];
  /** The entry points that export it, such as `drivers`. */
  readonly entries: string[];
  /** What it is at run time. */
  readonly value: unknown;
}

export function gatherExports(app: Application, project: ProjectReflection): Export[] {
  const found = new Map<string, Export>();
  for (const path of app.options.getValue('entryPoints')) {
    const entry = path.split('/').at(-2) as string;
    const values = require(path) as Record<string, unknown>;
    const module = project.children?.find(({ name }) => name === `${project.name}/${entry}`);
    if (module === undefined) throw new Error(`${path} must begin with "@module ${project.name}/${entry}".`);

    for (const child of module.children ?? []) {
      const target = child.isReference() ? child.getTargetReflectionDeep() : child;
      if (!target.isDeclaration()) continue;
      const { name } = child;
      const file = project.getSymbolIdFromReflection(target)?.packagePath ?? '';
      const key = `${file}#${name}`;
      const item = found.get(key) ?? { name, file, declarations: [], entries: [], value: values[name] };
      found.set(key, item);
      if (!item.entries.includes(entry)) item.entries.push(entry);
      if (!item.declarations.includes(target)) item.declarations.push(target);
    }
  }
  return [...found.values()];
}

export const isType = (declaration: DeclarationReflection): boolean =>
  declaration.kindOf(ReflectionKind.Interface | ReflectionKind.TypeAlias | ReflectionKind.Class);

export type Kind = 'function' | 'macro' | 'type' | 'constant';

export function kindOf({ declarations, value, name }: Export): Kind {
  if (declarations.some(isType)) return 'type';
  if (typeof value !== 'function') return 'constant';
  return /^[A-Z\d_]+$/.test(name) ? 'macro' : 'function';
}

/** The fields and methods of a class, an interface, or an alias of an object type. */
export function membersOf(declaration: DeclarationReflection): DeclarationReflection[] {
  if (!isType(declaration)) return [];
  const { children, type } = declaration;
  const members = children ?? (type?.type === 'reflection' ? type.declaration.children : undefined) ?? [];
  return members.filter(({ flags }) => !flags.isExternal);
}

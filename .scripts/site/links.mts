// Resolves `{@link Name}` where typedoc has no scope for it: in Markdown, and from one entry point to another.
import type { CommentDisplayPart, Reflection } from 'typedoc';
import { membersOf } from './exports.mjs';
import { entryOf, type Site } from './site.mjs';

export function resolveLinks(site: Site): void {
  /** Of several exports of one name, that of the given entry point wins. */
  function find(path: string, entry: string | undefined): Reflection | undefined {
    const [name = '', member] = path.split('.');
    const { declarations = [] } = site.named(name, entry)[0] ?? {};
    return member === undefined ? declarations[0] : declarations.flatMap(membersOf).find((m) => m.name === member);
  }

  function resolve(parts: readonly CommentDisplayPart[], entry: string | undefined, again = false): void {
    for (const part of parts) {
      if (part.kind !== 'inline-tag' || part.tag !== '@link') continue;
      const [, path = '', label = ''] = /^\s*([\w.]*)[\s|]*(.*)$/s.exec(part.text) ?? [];
      const target = part.target === undefined || again ? find(path, entry) : undefined;
      if (target !== undefined) Object.assign(part, { target, text: label || path });
      if (/^[\w.]+$/.test(part.text)) part.tag = '@linkcode';
    }
  }

  for (const page of site.modules) {
    // Typedoc would take `Board` for the page of that title.
    for (const parts of [page.document.content, ...page.glossary.values()]) resolve(parts, entryOf(page), true);
  }
  for (const reflection of Object.values(site.project.reflections)) {
    const entry = reflection.getFullName().split(/[/.]/)[1];
    const { summary = [], blockTags = [] } = reflection.comment ?? {};
    for (const parts of [summary, ...blockTags.map(({ content }) => content)]) resolve(parts, entry);
    if (reflection.isDocument()) resolve(reflection.content, undefined);
  }
}

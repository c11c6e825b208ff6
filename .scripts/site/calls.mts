// One view of all that can be called: functions, methods, and the macros that are constants of a function type.
import {
  ReflectionKind,
  type Comment,
  type CommentDisplayPart,
  type DeclarationReflection,
  type SignatureReflection,
  type SomeType,
} from 'typedoc';

export type Text = readonly CommentDisplayPart[];
export type Glossary = ReadonlyMap<string, Text>;

export interface Parameter {
  readonly name: string;
  /** Its name, with any `...` or `?`. */
  readonly label: string;
  readonly type: SomeType | undefined;
  readonly meaning: Text | undefined;
}

export interface Call {
  readonly signature: SignatureReflection;
  readonly comment: Comment | undefined;
  readonly parameters: readonly Parameter[];
  readonly returns: Text | undefined;
  /** Whether it has a result that its summary cannot be taken to describe. A macro's summary is its value. */
  readonly needsReturns: boolean;
}

const filled = (text: Text | undefined): Text | undefined => (text?.length === 0 ? undefined : text);

function parametersOf({ parameters = [] }: SignatureReflection, glossary: Glossary): Parameter[] {
  return parameters.map(({ name: written, type, flags, defaultValue, comment }) => {
    // An underscore only tells the linter that the parameter is not used.
    const name = written.replace(/^_/, '');
    return {
      name,
      label: flags.isRest ? `...${name}` : flags.isOptional || defaultValue !== undefined ? `${name}?` : name,
      type,
      meaning: filled(comment?.summary) ?? glossary.get(written) ?? glossary.get(name),
    };
  });
}

/** A call for each overload; none if the declaration is no function. */
export function callsOf(declaration: DeclarationReflection, glossary: Glossary): Call[] {
  const { type } = declaration;
  const isMacro = declaration.kindOf(ReflectionKind.Variable) && type?.type === 'reflection';
  return ((isMacro ? type.declaration : declaration).signatures ?? []).map((signature) => {
    const comments = isMacro ? [declaration.comment, signature.comment] : [signature.comment, declaration.comment];
    const comment = comments.find((candidate) => candidate !== undefined);
    const givesNothing =
      signature.kindOf(ReflectionKind.ConstructorSignature) ||
      /^(void|never|asserts .*)$/.test(signature.type?.toString() ?? 'void');
    return {
      signature,
      comment,
      parameters: parametersOf(signature, glossary),
      returns: filled((comment?.getTag('@returns') ?? signature.comment?.getTag('@returns'))?.content),
      needsReturns: !isMacro && !givesNothing,
    };
  });
}

/** The first sentence of what a declaration's comment says, without markup. */
export function briefOf(declaration: DeclarationReflection): string {
  const comment = declaration.comment ?? declaration.signatures?.[0]?.comment;
  const text = filled(comment?.summary) ?? comment?.getTag('@returns')?.content ?? [];
  const plain = text.map((part) => part.text).join('');
  return plain
    .replace(/\s+/g, ' ')
    .replace(/(?<=\.) (?=[A-Z`]).*/, '')
    .replaceAll('`', '');
}

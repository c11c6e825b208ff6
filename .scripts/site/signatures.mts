// Fixes the signatures that typedoc takes from the type checker, so that they read as their source and as C do.
import {
  Converter,
  makeRecursiveVisitor,
  ParameterReflection,
  ReflectionKind,
  TypeScript as ts,
  type ProjectReflection,
  type SignatureReflection,
  type SomeType,
} from 'typedoc';

/** Whether all that a type names is exported, or is JavaScript's own. */
function isPublic(type: SomeType, project: ProjectReflection): boolean {
  const strangers: string[] = [];
  type.visit(
    makeRecursiveVisitor({
      reference({ name, reflection, refersToTypeParameter, package: owner }) {
        if (refersToTypeParameter || (reflection === undefined && owner === project.packageName)) strangers.push(name);
      },
    }),
  );
  return strangers.length === 0;
}

/** The factories of macros infer `...args: [alg: number]`. This makes it `alg: number`, which a `@param` can name. */
function spreadParameters(signature: SignatureReflection): void {
  const [rest] = signature.parameters ?? [];
  if (rest?.flags.isRest !== true || rest.type?.type !== 'tuple') return;
  signature.parameters = rest.type.elements.map((element) => {
    const member = element.type === 'namedTupleMember' ? element : { name: rest.name, element };
    const parameter = new ParameterReflection(member.name, ReflectionKind.Parameter, signature);
    parameter.type = member.element;
    signature.project.registerReflection(parameter, undefined, undefined);
    return parameter;
  });
}

const hasLiteral = (node: ts.Node): boolean =>
  ts.isTypeLiteralNode(node) || ts.isFunctionTypeNode(node) || (ts.forEachChild(node, hasLiteral) ?? false);

/** The checker sees through aliases, and gives `number` for `psa_status_t` and `Timer_Config` for `Timer_Handle`. */
export function keepWrittenSignatures(converter: Converter): void {
  const written = new Map<SignatureReflection | ParameterReflection, SomeType>();

  converter.on(Converter.EVENT_CREATE_SIGNATURE, (context, signature, node) => {
    if (node === undefined || ts.isJSDocSignature(node)) return;
    const note = (owner: SignatureReflection | ParameterReflection | undefined, type?: ts.TypeNode): void => {
      // A literal type has reflections of its own, which must not be made twice.
      if (owner === undefined || type === undefined || hasLiteral(type)) return;
      written.set(owner, converter.convertType(context.withScope(signature), type));
    };
    note(signature, node.type);
    node.parameters.forEach(({ type }, index) => note(signature.parameters?.[index], type));
  });

  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const [owner, type] of written) if (isPublic(type, project)) owner.type = type;
    for (const reflection of Object.values(project.reflections))
      if (reflection.isSignature()) spreadParameters(reflection);
  });
}

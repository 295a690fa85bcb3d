/** Lists the names in a parsed pointcut, each with the sort of thing that it names. */
import type {
  AnnotationSyntax,
  MemberSyntax,
  Name,
  ParameterSyntax,
  PointcutSyntax,
  Range,
  TypeSyntax,
} from "../../pointcut/syntax.js";

interface Usage {
  readonly kind: "type" | "annotation";
  /** The name of a parameter may stand here too. */
  readonly mayBind?: boolean;
}

export type Mention = { readonly range: Range } & (
  | (Usage & { readonly name: Name })
  | { readonly kind: "pointcut"; readonly name: Name }
  | { readonly kind: "member"; readonly member: MemberSyntax }
  | { readonly kind: "bean"; readonly glob: string }
);

const TYPE: Usage = { kind: "type" };
const VALUE: Usage = { kind: "type", mayBind: true };
const OPTIONS: Usage = { kind: "annotation", mayBind: true };

export function mentionsIn(syntax: PointcutSyntax): Mention[] {
  switch (syntax.kind) {
    case "and":
    case "or":
      return syntax.operands.flatMap(mentionsIn);
    case "not":
      return mentionsIn(syntax.operand);
    case "cflow":
    case "cflowbelow":
      return mentionsIn(syntax.pointcut);
    case "path":
      return [];
    case "bean":
      return [{ kind: "bean", glob: syntax.glob, range: syntax }];
    case "within":
      return inType(syntax.type, TYPE);
    case "this":
    case "target":
      return inType(syntax.type, VALUE);
    case "args":
    case "@args":
      return inParameters(syntax.parameters, syntax.kind === "args" ? VALUE : OPTIONS);
    case "reference":
      return [
        ...inReference(syntax.name),
        // Which of the two an argument is depends on the named pointcut's parameter. The other will not resolve.
        ...syntax.actuals.flatMap((actual) => [...inType(actual, VALUE), ...inType(actual, OPTIONS)]),
      ];
    default:
      return "member" in syntax ? inMember(syntax.member) : [{ ...OPTIONS, name: syntax.name, range: syntax.name }];
  }
}

function inReference(name: Name): Mention[] {
  const start = name.end - name.segments.at(-1)!.length;
  const holder = { segments: name.segments.slice(0, -1), start: name.start, end: start - 1 };
  const own: Mention = { kind: "pointcut", name, range: { start, end: name.end } };
  return holder.segments.length > 0 ? [{ ...TYPE, name: holder, range: holder }, own] : [own];
}

function inMember(member: MemberSyntax): Mention[] {
  return [
    ...inAnnotations(member.annotations),
    ...[member.type, member.declaringType].flatMap((type) => (type ? inType(type, TYPE) : [])),
    { kind: "member", member, range: member.name },
    ...inParameters(member.parameters ?? [], TYPE),
  ];
}

function inParameters(parameters: readonly ParameterSyntax[], usage: Usage): Mention[] {
  return parameters.flatMap((one) => (one.kind === "one" ? inType(one.type, usage) : []));
}

function inAnnotations(annotations: readonly AnnotationSyntax[]): Mention[] {
  return annotations.flatMap(({ type }) => inType(type, { kind: "annotation" }));
}

function inType(syntax: TypeSyntax, usage: Usage): Mention[] {
  const types = (all: readonly TypeSyntax[] = []) => all.flatMap((one) => inType(one, TYPE));
  switch (syntax.kind) {
    case "and":
    case "or":
      return syntax.operands.flatMap((operand) => inType(operand, usage));
    case "not":
      return inType(syntax.operand, usage);
    case "array":
      return types([syntax.element]);
    case "union":
      return types(syntax.members);
    case "annotated":
      return [...inAnnotations(syntax.annotations), ...inType(syntax.type, usage)];
    case "name":
      return [{ ...usage, name: syntax.name, range: syntax.name }, ...types(syntax.typeArguments)];
  }
}

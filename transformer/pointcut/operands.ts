/** What stands between the parentheses of `this`, `args`, `@annotation` and their like: a type, or a parameter to bind. */
import type { Parameter } from "../model/declarations.js";
import { orUndefined, UNKNOWN, type Type } from "../model/types.js";
import { hasWildcard, refuse, resolveAnnotation, resolveType, textOf, type Source } from "./names.js";
import { ANY_NUMBER, type AnnotationOperand, type ValueOperand } from "./pattern.js";
import type { Name, ParameterSyntax, Range, TypeSyntax } from "./syntax.js";

export type Operand = ValueOperand & AnnotationOperand;

/** The parameters that the text may name, and where it has named them. */
export class Formals {
  readonly bound = new Map<string, Range>();

  constructor(
    readonly source: Source,
    readonly operands: ReadonlyMap<string, Operand>,
  ) {}

  /** For a part whose bindings are checked before they count. */
  branch(): Formals {
    return new Formals(this.source, this.operands);
  }

  bind(name: string, range: Range): void {
    if (this.bound.has(name)) refuse(this.source, "badBinding", range, { name, reason: "is bound twice" });
    this.bound.set(name, range);
  }

  private take(name: Name): Operand | undefined {
    const operand = this.operands.get(textOf(name));
    if (operand) this.bind(textOf(name), name);
    return operand;
  }

  value(syntax: TypeSyntax): Operand {
    if (isStar(syntax)) return { types: [] };
    return (syntax.kind === "name" && this.take(syntax.name)) || { types: [this.exactType(syntax)] };
  }

  annotation(name: Name): Operand {
    const formal = this.take(name);
    if (formal && !formal.annotation) {
      const reason = `receives an annotation's options, so its type must be written OptionsOf<typeof TheAnnotation>`;
      refuse(this.source, "badBinding", name, { name: textOf(name), reason });
    }
    if (hasWildcard(name))
      refuse(this.source, "badOperand", name, {
        reason: "This takes one annotation, with no wildcard. For a pattern, write execution(@(pattern) * *(..)).",
      });
    return formal ?? { types: [], annotation: resolveAnnotation(this.source, name, [...this.operands.keys()]) };
  }

  annotationOrStar(syntax: TypeSyntax): Operand {
    if (isStar(syntax)) return { types: [] };
    return syntax.kind === "name"
      ? this.annotation(syntax.name)
      : refuse(this.source, "badOperand", syntax, { reason: "Expected the name of an annotation, or *." });
  }

  list(parameters: readonly ParameterSyntax[], each: (syntax: TypeSyntax) => Operand): (Operand | typeof ANY_NUMBER)[] {
    const extra =
      parameters.filter((one) => one.kind === "any-number")[1] ??
      parameters.find((one) => one.kind === "one" && one.rest);
    if (extra)
      refuse(this.source, "badOperand", extra, { reason: "args and @args take at most one .. and no rest parameter." });
    return parameters.map((one) => (one.kind === "one" ? each(one.type) : ANY_NUMBER));
  }

  private exactType(syntax: TypeSyntax): Type {
    const inner = (one: TypeSyntax) => (isStar(one) ? UNKNOWN : this.exactType(one));
    if (syntax.kind === "array") return { kind: "array", element: inner(syntax.element) };
    if (syntax.kind === "union")
      return { kind: "union", members: syntax.members.map((member) => this.exactType(member)) };
    if (syntax.kind !== "name" || hasWildcard(syntax.name)) {
      return refuse(this.source, "badOperand", syntax, {
        reason: "this, target and args take an exact type or a parameter's name, with no wildcard or operator.",
      });
    }
    const type = resolveType(this.source, syntax.name, [...this.operands.keys()]);
    const args = syntax.typeArguments?.map(inner);
    if (type.kind === "array") return { kind: "array", element: args?.[0] ?? type.element };
    return type.kind === "named" && args ? { ...type, args } : type;
  }
}

function isStar(syntax: TypeSyntax): boolean {
  return syntax.kind === "name" && textOf(syntax.name) === "*";
}

/** A parameter as an operand. Its type filters, and `?` lets undefined through. */
export function operandOf(parameter: Parameter): Operand {
  const { type, isOptional, hasDefault, tags } = parameter;
  const accepted = isOptional || hasDefault ? orUndefined(type) : type;
  return { types: [accepted], annotation: tags.optionsOf, binds: parameter.name };
}

import type { Place } from "../diagnostics/diagnostic.js";
import type { Member, Parameter, TypeDecl } from "../model/declarations.js";
import { supertypesOf } from "../model/hierarchy.js";
import type { SourceFile } from "../model/model.js";
import { orUndefined, substitute, typeOf, UNKNOWN, type Type } from "../model/types.js";
import type { Designator, Usage } from "../model/usages.js";
import { Signatures } from "./signatures.js";

/** A place in the code where a join point arises. */
export interface Shadow {
  readonly designator: "execution" | Designator;
  readonly usage?: Usage;
  readonly place: Place;
  /** What runs, or is called, read or written. */
  readonly subject: Signatures;
  readonly file: SourceFile;
  /** The class and the member whose code holds the place. */
  readonly withinType?: TypeDecl;
  readonly withinCode?: Signatures;
  /** Absent in static code. */
  readonly thisType?: Type;
  readonly targetType?: Type;
  readonly parameters: readonly Pick<Parameter, "name" | "type" | "isOptional" | "hasDefault" | "isRest">[];
  readonly result: Type;
}

export class Execution implements Shadow {
  readonly designator = "execution";
  readonly subject: Signatures;
  readonly withinCode: Signatures;
  readonly withinType?: TypeDecl;
  readonly thisType?: Type;
  readonly targetType?: Type;

  constructor(
    private readonly member: Member,
    readonly file: SourceFile,
  ) {
    this.subject = this.withinCode = new Signatures(member);
    this.withinType = member.owner;
    this.thisType = this.targetType = member.owner && !member.isStatic ? typeOf(member.owner) : undefined;
  }

  get place(): Place {
    return this.member.place;
  }

  get parameters(): readonly Parameter[] {
    return this.member.parameters;
  }

  get result(): Type {
    return this.member.type;
  }
}

export class UsageShadow implements Shadow {
  readonly designator: Designator;
  readonly place: Place;
  readonly subject: Signatures;
  readonly withinType?: TypeDecl;
  readonly withinCode?: Signatures;
  readonly thisType?: Type;
  readonly targetType?: Type;

  constructor(
    readonly usage: Usage,
    readonly file: SourceFile,
  ) {
    const { designator, place, member, receiver, within } = usage;
    this.designator = designator;
    this.place = place;
    this.subject = new Signatures(member, receiver);
    this.withinType = within.decl;
    this.withinCode = within.member && new Signatures(within.member);
    this.thisType = within.hasThis && within.decl ? typeOf(within.decl) : undefined;
    this.targetType = receiver;
  }

  /** The caller may leave out an argument that has a default. A write has one argument, the value. */
  get parameters(): Shadow["parameters"] {
    const { member } = this.usage;
    if (this.designator === "set")
      return [
        {
          name: member.name,
          type: this.declared(member.type),
          isOptional: member.isOptional,
          hasDefault: false,
          isRest: false,
        },
      ];
    return member.parameters.map(({ name, type, isOptional, hasDefault, isRest }) => ({
      name,
      type: this.declared(type),
      isOptional: isOptional || hasDefault,
      hasDefault: false,
      isRest,
    }));
  }

  get result(): Type {
    return this.designator === "set" ? { kind: "primitive", name: "void" } : this.declared(this.usage.member.type);
  }

  /** With the receiver's type arguments put in. */
  private declared(type: Type): Type {
    const { member, receiver } = this.usage;
    const context = receiver && supertypesOf(receiver).find(({ decl }) => decl.key === member.owner?.key);
    return context ? substitute(type, context) : type;
  }
}

/** The type of one argument, which for a rest parameter is the element's. */
export function argumentType({ parameters }: Shadow, index: number): Type {
  const last = parameters.at(-1);
  const isInRest = last?.isRest && (index < 0 || index >= parameters.length - 1);
  const parameter = isInRest ? last : parameters[index];
  if (!parameter || (isInRest && index < 0 && parameters.length > 1)) return UNKNOWN;
  if (isInRest) return parameter.type.kind === "array" ? parameter.type.element : UNKNOWN;
  return parameter.isOptional ? orUndefined(parameter.type) : parameter.type;
}

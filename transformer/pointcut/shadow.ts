import type { Place } from "../diagnostics/diagnostic.js";
import type { Member, Parameter, TypeDecl } from "../model/declarations.js";
import type { SourceFile } from "../model/model.js";
import { typeOf, UNKNOWN, type Type } from "../model/types.js";
import { Signatures } from "./signatures.js";

/** A place in the code where a join point arises. */
export interface Shadow {
  readonly designator: "execution";
  readonly place: Place;
  /** What runs. */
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

/** The type of one argument, which for a rest parameter is the element's. */
export function argumentType({ parameters }: Shadow, index: number): Type {
  const last = parameters.at(-1);
  const isInRest = last?.isRest && (index < 0 || index >= parameters.length - 1);
  const parameter = isInRest ? last : parameters[index];
  if (!parameter || (isInRest && index < 0 && parameters.length > 1)) return UNKNOWN;
  if (isInRest) return parameter.type.kind === "array" ? parameter.type.element : UNKNOWN;
  return parameter.isOptional
    ? { kind: "union", members: [parameter.type, { kind: "primitive", name: "undefined" }] }
    : parameter.type;
}

/** A member is known under its own signature and those of the members that it overrides. */
import type { Member } from "../model/declarations.js";
import { annotationsOf, firstOfEach, promiseKind, supertypesOf } from "../model/hierarchy.js";
import type { AnnotationUse } from "../model/markers.js";
import { alternativesOf, substitute, typeOf, UNKNOWN, type NamedType, type Type } from "../model/types.js";
import { matchesGlob, matchesSequence } from "./glob.js";
import { matchesAnnotations, matchesName, matchesType } from "./match-types.js";
import { ANY_NUMBER, type MemberPattern, type TypePattern } from "./pattern.js";
import type { Modifier } from "./syntax.js";

interface Signature {
  /** The type that declares or inherits the member. */
  readonly declaring?: Type;
  readonly member: Member;
  /** The type that declares it. */
  readonly context?: NamedType;
}

/** A member as a pointcut sees it. For a call or an access, through the static type of the receiver. */
export class Signatures {
  private found?: readonly Signature[];
  private uses?: readonly AnnotationUse[];

  constructor(
    readonly member: Member,
    private readonly receiver: Type | undefined = member.owner && typeOf(member.owner),
  ) {}

  get all(): readonly Signature[] {
    if (this.found) return this.found;
    const { member, receiver } = this;
    const types = receiver ? alternativesOf(receiver).flatMap(supertypesOf) : [];
    // A type that only maps another, such as `Readonly<Account>`, does not lead to the member by name.
    if (member.owner && !types.some(({ decl }) => decl.key === member.owner?.key))
      types.push(...supertypesOf(typeOf(member.owner)));
    if (types.length === 0) return (this.found = [member, ...member.overloads].map((one) => ({ member: one })));
    const standsAlone = member.isStatic || member.kind === "constructor" || member.visibility === "private";
    const isSame = (other: Member) =>
      other === member ||
      (!standsAlone &&
        other.name === member.name &&
        !other.isStatic &&
        other.visibility !== "private" &&
        isSameKind(other, member));
    return (this.found = types.flatMap((declaring) => {
      for (const context of supertypesOf(declaring)) {
        const declared = (
          context.decl.key === member.owner?.key ? [member] : context.decl.members.filter(isSame)
        ).flatMap((one) => [one, ...one.overloads]);
        if (declared.length > 0) return declared.map((one) => ({ declaring, member: one, context }));
      }
      return [];
    }));
  }

  /** Its own, those on its overloads, and those on the interface members that it implements. */
  get annotations(): readonly AnnotationUse[] {
    const { member } = this;
    const isContract = ({ member: other }: Signature) =>
      other.owner?.kind === "interface" || other.owner?.kind === "alias";
    return (this.uses ??= firstOfEach([
      ...[member, ...member.overloads].flatMap((one) => one.annotations),
      ...this.all.filter(isContract).flatMap((one) => one.member.annotations),
    ]));
  }

  /** With those of its class that it does not repeat. */
  get allAnnotations(): readonly AnnotationUse[] {
    const { owner } = this.member;
    return firstOfEach([...this.annotations, ...(owner ? annotationsOf(owner) : [])]);
  }

  /** Asks what is cheap first, so that the checker is spared the types of members that cannot match. */
  matches(pattern: MemberPattern): boolean {
    const { member, receiver } = this;
    const declaring = receiver && ["named", "array", "primitive"].includes(receiver.kind) ? receiver : undefined;
    return (
      pattern.kinds.includes(member.kind) &&
      matchesGlob(pattern.name, member.name) &&
      pattern.modifiers.every(({ name, negated }) => name === "async" || hasModifier(member, name) !== negated) &&
      (pattern.annotations.length === 0 || matchesAnnotations(pattern.annotations, this.annotations)) &&
      (matchesSignature(pattern, { member, declaring }) || this.all.some((one) => matchesSignature(pattern, one))) &&
      pattern.modifiers.every(({ name, negated }) => name !== "async" || hasModifier(member, name) !== negated)
    );
  }
}

/** An accessor may implement a property, and a method a property that holds a function. */
function isSameKind(above: Member, member: Member): boolean {
  return above.kind === member.kind || above.kind === "field";
}

function hasModifier(member: Member, modifier: Modifier): boolean {
  if (modifier === "async") return promiseKind(member.type) === "always";
  return modifier === "static"
    ? member.isStatic
    : modifier === "readonly"
      ? member.isReadonly
      : member.visibility === modifier;
}

function matchesSignature(pattern: MemberPattern, { declaring, member, context }: Signature): boolean {
  const fits = (wanted: TypePattern, type: () => Type) =>
    wanted.kind === "any" ||
    matchesType(wanted, type()) ||
    (context !== undefined && matchesType(wanted, substitute(type(), context)));
  const isDeclaredThere = declaring
    ? matchesType(pattern.declaringType, pattern.declaringType.kind === "array" ? asArray(declaring) : declaring)
    : matchesModule(pattern.declaringType, member);
  if (!isDeclaredThere) return false;
  const takesAnything = pattern.parameters.length === 1 && pattern.parameters[0] === ANY_NUMBER;
  const fitsParameters =
    takesAnything ||
    matchesSequence(
      pattern.parameters,
      member.parameters,
      (one) => one === ANY_NUMBER,
      (one, parameter) => {
        if (one === ANY_NUMBER) return true;
        if (one.rest !== parameter.isRest) return !one.rest && one.type.kind === "any";
        return fits(one.rest ? { kind: "array", element: one.type } : one.type, () => parameter.type);
      },
    );
  return fitsParameters && fits(pattern.type, () => member.type);
}

/** The pattern `Array` is read as `*[]`, while the methods of arrays belong to an interface. */
function asArray(type: Type): Type {
  const isArray = type.kind === "named" && ["#Array", "#ReadonlyArray"].includes(type.decl.key);
  return isArray ? { kind: "array", element: type.args[0] ?? UNKNOWN } : type;
}

/** A function is declared by its module: `bank.tax.addTax`, `tax.addTax`, or by its folder: `bank.addTax`. */
export function matchesModule(pattern: TypePattern, { module }: Pick<Member, "module">): boolean {
  const matches = (one: TypePattern): boolean => {
    switch (one.kind) {
      case "and":
        return one.operands.every(matches);
      case "or":
        return one.operands.some(matches);
      case "not":
        return !matches(one.operand);
      case "glob":
        return matchesName(one.segments, module) || matchesName(one.segments, module.slice(0, -1));
      default:
        return one.kind === "any";
    }
  };
  return matches(pattern);
}

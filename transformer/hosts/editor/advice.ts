/** The hover of a method, at its declaration or at a call. */
import type ts from "typescript";
import { nameOfAdvice } from "../../advice/labels.js";
import type { Context } from "../../context.js";
import { testInWords } from "../../insight/test-words.js";
import type { Use } from "../../insight/weaving.js";
import type { Member } from "../../model/declarations.js";
import { membersOf } from "../../model/hierarchy.js";
import { alternativesOf, namedForm, type Type } from "../../model/types.js";
import type { Shadow } from "../../pointcut/shadow.js";
import { type Cursor, isSamePlace, placeOf } from "./cursor.js";
import { atMost, escaped, link, list, paragraphs, type Parts, text } from "./markdown.js";
import type { Planned } from "./planner.js";
import { memberTarget } from "./targets.js";

const USES = { call: "call", get: "read", set: "write", execution: "body" };

export function adviceAt(cursor: Cursor): Parts | undefined {
  const { ts, token } = cursor;
  const isName = ts.isMemberName(token) || ts.isStringLiteralLike(token) || ts.isConstructorDeclaration(token);
  const planned = isName && !ts.isPartOfTypeNode(token) ? cursor.planned() : undefined;
  if (!planned) return undefined;
  const {
    context,
    insight: { weaving },
  } = planned;
  const all = weaving.shadows();
  const advised = [
    ...new Set([...atDeclaration(pastSuper(cursor, planned), context, all), ...atUse(cursor, context, all)]),
  ]
    .map((shadow) => ({ shadow, uses: weaving.usesAt(shadow), timed: weaving.timeoutUsesAt(shadow) }))
    .filter(({ uses, timed }) => uses.length + timed.length > 0);
  return paragraphs(atMost(advised, ({ shadow, uses, timed }) => describe(planned, shadow, [...timed, ...uses])));
}

/** `super.grow()` is no join point, and runs the one body that it names. */
function pastSuper({ ts, token }: Cursor, { compiler }: Planned): Pick<Cursor, "ts" | "token"> {
  const { parent } = token;
  const isSuper = ts.isPropertyAccessExpression(parent) && parent.expression.kind === ts.SyntaxKind.SuperKeyword;
  const symbol = isSuper ? compiler.program.getTypeChecker().getSymbolAtLocation(token) : undefined;
  return { ts, token: ts.getNameOfDeclaration(symbol?.valueDeclaration) ?? token };
}

function atDeclaration(
  { ts, token }: Pick<Cursor, "ts" | "token">,
  context: Context,
  shadows: readonly Shadow[],
): Shadow[] {
  const place = placeOf(token);
  const file = context.fileAt(place);
  const holder = ts.findAncestor(token, ts.isInterfaceDeclaration);
  const contracts = (holder ? (context.model.declared.get(holder.name.text) ?? []) : []).flatMap(
    ({ meaning }) => ("type" in meaning && namedForm(meaning.type)?.decl) || [],
  );
  const members = [...contracts, ...(file?.classes ?? [])].flatMap((decl) => decl.members);
  const member = [...members, ...(file?.functions ?? [])].find((one) =>
    [one, ...one.overloads].some(
      (signature) => signature.place.start === place.start && signature.place.file === place.file,
    ),
  );
  return member ? executionsOf(shadows, member.isImplemented ? [member] : implementationsOf(context, member)) : [];
}

/** The advice of the call itself comes first, since it runs around that of the body. */
function atUse({ ts, token }: Cursor, context: Context, shadows: readonly Shadow[]): Shadow[] {
  const { parent } = token;
  const isAccessed =
    (ts.isPropertyAccessExpression(parent) && parent.name === token) ||
    (ts.isElementAccessExpression(parent) && parent.argumentExpression === token);
  const named = isAccessed ? parent : token;
  let callee: ts.Node = named;
  while (ts.isNonNullExpression(callee.parent) || ts.isParenthesizedExpression(callee.parent)) callee = callee.parent;
  const call = callee.parent;
  const isCalled =
    (ts.isCallOrNewExpression(call) && call.expression === callee) ||
    (ts.isTaggedTemplateExpression(call) && call.tag === callee);
  const places = [named, ...(isCalled ? [call] : [])].map(placeOf);
  const isHere = ({ place }: Pick<Member, "place">) => places.some((one) => isSamePlace(one, place));

  const usages = context.fileAt(placeOf(token))?.usages(() => true, placeOf(token)) ?? [];
  const members = usages.filter(isHere).flatMap(({ member, receiver }) => implementationsOf(context, member, receiver));
  return [...shadows.filter((shadow) => shadow.usage && isHere(shadow)), ...executionsOf(shadows, members)];
}

/** All that a call may run: the member, and what the classes of the receiver's type have in its place. */
function implementationsOf(context: Context, member: Member, receiver?: Type): Member[] {
  const { owner, name, isStatic, kind, visibility } = member;
  if (!owner || isStatic || kind === "constructor" || visibility === "private") return [member];
  const types = (receiver ? alternativesOf(receiver) : []).flatMap((type) => namedForm(type)?.decl ?? []);
  const classes = types.flatMap((decl) => context.classesOf(decl));
  const isAccessor = (one: Member) => one.kind === "getter" || one.kind === "setter";
  const others = (classes.length > 0 ? classes : context.classesOf(owner))
    .flatMap((decl) => membersOf(decl).map((one) => one.member))
    .filter((one) => one.name === name && !one.isStatic && (!isAccessor(member) || one.kind === kind));
  return [member, ...others];
}

function executionsOf(shadows: readonly Shadow[], members: readonly Member[]): Shadow[] {
  const wanted = new Set(members);
  const names = new Set(members.map(({ name }) => name));
  return shadows.filter(
    ({ usage, subject: { member } }) =>
      !usage && names.has(member.name) && [member, ...member.overloads].some((one) => wanted.has(one)),
  );
}

/** `uses` go from outer to inner, so those that wait for the outcome run in the opposite order. */
function describe(planned: Planned, shadow: Shadow, uses: readonly Use[]): Parts {
  const isEarly = ({ advice: { kind } }: Use) => kind === "Around" || kind === "Before";
  const step = ({ advice, test }: Use) => {
    const condition = testInWords(test, shadow, advice.pointcut);
    return [
      ...text(`@${advice.marker.name} `),
      ...link(planned, { ...memberTarget(planned, advice.member), name: nameOfAdvice(advice) }),
      ...(condition ? text(`, if ${escaped(condition)}`) : []),
    ];
  };
  const what = USES[shadow.designator];
  const late = uses.filter((use) => !isEarly(use)).toReversed();
  const steps = [...uses.filter(isEarly).map(step), text(`The ${what}`), ...late.map(step)];
  const subject = shadow.usage ? text(`this ${what}`) : link(planned, memberTarget(planned, shadow.subject.member));
  return [
    ...text("Advice on "),
    ...subject,
    ...text(", in running order:"),
    ...list(steps, (index) => `${index + 1}.`),
  ];
}

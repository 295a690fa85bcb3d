/** Reports every marker that stands where it would do nothing. */
import { takesContext } from "./advice/interceptors.js";
import type { Context } from "./context.js";
import type { Place } from "./diagnostics/diagnostic.js";
import { perObject } from "./lazy.js";
import { isMarked, labelOf, markerOf, type Marked, type Member, type TypeDecl } from "./model/declarations.js";
import { ADVICE_MARKERS, LIFETIME_MARKERS, type AnnotationDecl, type MarkerName } from "./model/markers.js";
import type { SourceFile } from "./model/model.js";

type Position =
  | "class"
  | "method"
  | "static method"
  | "field"
  | "static field"
  | "getter"
  | "static getter"
  | "setter"
  | "static setter"
  | "parameter";

interface Rule {
  readonly on: readonly Position[];
  /** The marker that the class, or a subclass of it, must have. `bean` is any lifetime marker. */
  readonly within?: MarkerName | "bean";
  /** On a member: the markers of which it must have one. */
  readonly beside?: readonly MarkerName[];
  readonly repeatable?: boolean;
  /** The container calls the method for its effect. */
  readonly isCalled?: boolean;
}

const PRODUCERS: readonly Position[] = ["method", "static method", "field", "static field", "getter", "static getter"];
const each = <Name extends MarkerName>(names: readonly Name[], rule: Rule) =>
  Object.fromEntries(names.map((name) => [name, rule])) as Record<Name, Rule>;

const RULES: Record<MarkerName, Rule> = {
  ...each(LIFETIME_MARKERS, { on: ["class"] }),
  ...each(ADVICE_MARKERS, { on: ["method"], within: "Aspect", repeatable: true }),
  ...each(["Primary", "Alternative", "Startup"], { on: ["class", ...PRODUCERS], within: "bean", beside: ["Produces"] }),
  ...each(["PostConstruct", "PreDestroy", "Observes"], { on: ["method"], within: "bean", isCalled: true }),
  DependsOn: { on: ["class", ...PRODUCERS], within: "bean", beside: ["Produces"], repeatable: true },
  ...each(["DeclareError", "DeclareWarning"], { on: ["method", "field"], within: "Aspect", repeatable: true }),
  Interceptor: { on: ["class"] },
  Interceptors: { on: ["class", "method"], repeatable: true },
  ExcludeClassInterceptors: { on: ["method"] },
  ExcludeDefaultInterceptors: { on: ["class", "method"] },
  ...each(["AroundInvoke", "AroundTimeout"], { on: ["method"], isCalled: true }),
  AroundConstruct: { on: ["method"], within: "Interceptor", isCalled: true },
  Scope: { on: ["class"], within: "bean" },
  Pointcut: { on: ["method", "static method"] },
  Produces: { on: PRODUCERS, within: "bean" },
  Disposes: { on: ["method", "static method"], within: "bean", isCalled: true },
  Inject: { on: ["field", "method", "setter", "parameter"], within: "bean", isCalled: true },
  Value: { on: ["field", "setter", "parameter"], within: "bean" },
  Named: { on: ["class", ...PRODUCERS, "setter", "parameter"], within: "bean", beside: ["Produces", "Inject"] },
};

/** `@Configuration` may restate `@Singleton`, and so may `@Aspect`. */
const EXCLUSIVE: readonly (readonly MarkerName[])[] = [
  ["Singleton", "Transient", "RequestScoped"],
  ["Aspect", "Transient", "RequestScoped"],
  ["Configuration", "Transient", "RequestScoped"],
  ...LIFETIME_MARKERS.map((name) => ["Interceptor" as const, name]),
  ["Aspect", "Interceptors"],
  ["Interceptor", "Interceptors"],
  ...["PostConstruct" as const, "PreDestroy" as const].map((name) => ["Interceptors" as const, name]),
  ["Named", "Value"],
  ["Produces", "Inject", "Disposes", "Observes"],
  ...ADVICE_MARKERS.map((name) => ["Pointcut" as const, name]),
];

/** The members whose parameters the container fills. */
const INJECTING: readonly MarkerName[] = ["Inject", "Produces", "Disposes", "Observes"];

export function checkPlacement(context: Context): void {
  for (const decl of context.model.classes) {
    check(context, decl, decl, "class", decl.name);
    for (const member of decl.members) {
      const kind = member.kind === "method" && member.field && markerOf(member, "Inject") ? "field" : member.kind;
      check(context, decl, member, `${member.isStatic ? "static " : ""}${kind}` as Position, labelOf(member), member);
      for (const parameter of mayHaveDecorators(member) ? member.parameters : []) {
        check(context, decl, parameter, "parameter", `${parameter.name} of ${labelOf(member)}`, member);
      }
    }
  }
}

function ruleOf({ isQualifier, isCallback, isRepeatable: repeatable }: AnnotationDecl, position: Position): Rule {
  // A qualifier goes where a name goes.
  if (isQualifier) return { ...RULES.Named, beside: ["Produces", "Inject", "Observes", "Disposes"] };
  if (isCallback) return { on: ["method"], isCalled: true, repeatable };
  return { on: position === "parameter" ? ["class", "method", "field", "getter", "setter"] : [position], repeatable };
}

/** Where the file's erased code starts, less the decorators of classes and members. Reading a body costs more than this. */
const otherErasures = perObject(({ classes, erasable }: SourceFile) => {
  const starts = new Set(erasable.map(({ start }) => start));
  for (const { markers, annotations } of classes.flatMap((decl) => [decl, ...decl.members]))
    for (const { place } of [...markers, ...annotations]) starts.delete(place.start);
  return [...starts];
});

function mayHaveDecorators(member: Member): boolean {
  const { file } = member;
  if (!file?.erasable.length) return false;
  const { start: nameStart } = member.place;
  return otherErasures(file).some((start) => start > nameStart && start < (member.body?.body.start ?? 0));
}

/** A marker, or an annotation that is written out. */
interface Use {
  /** A marker's name, or an annotation's key. */
  readonly key: string;
  readonly name: string;
  /** A marker that an annotation implies is reported under the name that the user wrote. */
  readonly written: string;
  readonly place: Place;
  readonly rule: Rule;
}

function usesOn({ markers, annotations }: Marked, position: Position): Use[] {
  return [
    ...markers.map(({ name, place }) => {
      const written = annotations.find((use) => use.place.start === place.start)?.annotation.name ?? name;
      return { key: name, name, written, place, rule: RULES[name] };
    }),
    ...annotations
      .filter(({ isImplied }) => !isImplied)
      .map(({ annotation, place }) => {
        const { key, name } = annotation;
        return { key, name, written: name, place, rule: ruleOf(annotation, position) };
      }),
  ];
}

function clash(one: Use, other: Use): boolean {
  if (one.key === other.key) return !one.rule.repeatable;
  return EXCLUSIVE.some((group: readonly string[]) => group.includes(one.key) && group.includes(other.key));
}

/** The markers of which the member must have one, if it has none. */
function missingBeside(member: Member, rule: Rule, position: Position): readonly MarkerName[] | undefined {
  if (position === "parameter" && member.kind === "constructor") return undefined;
  const wanted = position === "parameter" ? INJECTING : rule.beside;
  return wanted?.some((name) => markerOf(member, name)) ? undefined : wanted;
}

/** What the class should be, and the marker that would make it so. */
function wordsFor(within: MarkerName | "bean", member: Member | undefined): [what: string, marker: string] {
  if (member && takesContext(member)) return ["an interceptor", "@Interceptor"];
  if (within === "bean") return ["a bean", "@Singleton, @Transient or @RequestScoped"];
  return [`an ${within.toLowerCase()}`, `@${within}`];
}

function check(
  context: Context,
  decl: TypeDecl,
  marked: Marked,
  position: Position,
  on: string,
  member?: Member,
): void {
  if (!isMarked(marked)) return;
  const { problems } = context;
  const uses = usesOn(marked, position);
  for (const [index, use] of uses.entries()) {
    const { name, written: marker, place, rule } = use;
    const rival = uses.slice(0, index).find((other) => clash(use, other));
    const beside = member && missingBeside(member, rule, position);
    if (!rule.on.includes(position)) {
      const places = rule.on.filter((one) => !one.startsWith("static")).join(" or ");
      const belongs = `a ${places}${position.startsWith("static") ? " that is not static" : ""}`;
      problems.report("misplaced", place, { marker, on: `the ${position} ${on}`, belongs });
    } else if (rule.isCalled && position === "method" && member?.body?.asterisk) {
      const generator = `the generator ${on}, whose body nothing would run`;
      problems.report("misplaced", place, { marker, on: generator, belongs: "an ordinary method" });
    } else if (rival) {
      problems.report("conflicting", place, { first: rival.written, second: marker, on });
    } else if (beside) {
      const markers = beside.map((one) => `@${one}`).join(" or ");
      const reason = `${labelOf(member)} has no ${markers}`;
      problems.report("needsCompanion", place, { marker, on, reason, fix: `Add ${markers}, or remove @${name}.` });
    } else if (rule.within && !isWithin(context, decl, rule.within, position)) {
      const [what, needed] = wordsFor(rule.within, member);
      const reason = `${decl.name} is not ${what}`;
      problems.report("needsCompanion", place, { marker, on, reason, fix: `Mark ${decl.name} ${needed}.` });
    }
  }
}

/** A member's marker also counts in a subclass. An abstract class, or a mixin, is there to be extended. */
function isWithin(context: Context, decl: TypeDecl, within: MarkerName | "bean", position: Position): boolean {
  if (within === "bean" && context.options.discovery === "all") return true;
  const names: readonly MarkerName[] = within === "bean" ? LIFETIME_MARKERS : [within];
  const has = (one: TypeDecl) =>
    one.markers.some(({ name }) => names.includes(name)) ||
    (within !== "Aspect" && context.roster.interceptors.has(one));
  return (
    has(decl) ||
    (position !== "class" && (decl.isAbstract || !decl.syntax?.reference || context.classesOf(decl).some(has)))
  );
}

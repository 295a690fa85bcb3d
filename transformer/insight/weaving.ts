/** Describes join points with their advice, and aspects and interceptors with what they touch. */
import type { Advice } from "../advice/aspects.js";
import type { Group } from "../advice/interception.js";
import { LIFECYCLE_PHASES, PHASES } from "../advice/interceptors.js";
import { shadowsOf } from "../advice/shadows.js";
import type { Layer, Site } from "../advice/sites.js";
import { append } from "../context.js";
import { once } from "../lazy.js";
import { isCallback, labelOf, markerOf, type Member, type TypeDecl } from "../model/declarations.js";
import { inherits } from "../model/hierarchy.js";
import type { SourceFile } from "../model/model.js";
import type { Analysis } from "../plan.js";
import type { Matching } from "../pointcut/match.js";
import type { Pointcut } from "../pointcut/pattern.js";
import { Execution, type Shadow } from "../pointcut/shadow.js";
import { all, any, not, type Test } from "../pointcut/test.js";
import { callbacksIn } from "../wiring/callbacks.js";
import { lowerFirst } from "../words.js";
import { matchedPart, oneLine, verdictsOn } from "./clauses.js";
import type { AdviceName, Adviser, AppliedAdvice, JoinPoint, JoinPointName, Selected } from "./descriptions.js";
import { flag, ifAny, type Naming } from "./naming.js";
import { testInWords } from "./test-words.js";

const ATTACHED_BY: Readonly<Record<Group, AppliedAdvice["attachedBy"]>> = {
  default: "default",
  attached: "option",
  class: "classList",
  method: "methodList",
  bound: "binding",
  own: "own",
};

export type Use = Pick<Layer, "advice" | "group" | "test">;

export class Weaving {
  constructor(
    private readonly analysis: Analysis,
    private readonly naming: Naming,
  ) {}

  /** Every join point at which something runs, in the order of the files. */
  readonly shadows = once((): Shadow[] => {
    const { context, sites } = this.analysis;
    const timed = context.model.classes
      .flatMap(({ members }) => members.filter(isCallback))
      .flatMap((member) => (member.file && member.isImplemented ? [new Execution(member, member.file)] : []))
      .filter((shadow) => this.layersAt(shadow).length === 0 && this.timeoutUsesAt(shadow).length > 0);
    return [...sites.map(({ shadow }) => shadow), ...timed].sort(byPlace);
  });

  /** Aspects from outer to inner, then interceptors. Those that are switched off too. */
  readonly advisers = once((): TypeDecl[] => {
    const { aspects, context } = this.analysis;
    return [...new Set([...aspects.map(({ decl }) => decl), ...context.roster.positions.keys()])];
  });

  /** Undefined for a member that has no code here, or that is never advised. */
  executionOf(member: Member): Shadow | undefined {
    return this.executions().get(member);
  }

  /** The calls and accesses that have a name which some pointcut looks for, advised or not. */
  readonly usages = once(() => {
    const { context, aspects, plan } = this.analysis;
    return shadowsOf(context, aspects, plan.usagePatterns).filter(({ usage }) => usage);
  });

  usagesIn(file: SourceFile): Shadow[] {
    return this.usages().filter((shadow) => shadow.file === file);
  }

  /** The aspects that look for an annotation, and the interceptors that it binds. A user knows a service by that name. */
  advisersOf(typed: string): TypeDecl[] {
    const name = typed.replace(/^@/, "");
    const isSought = (part: Pointcut): boolean =>
      part.kind === "and" || part.kind === "or"
        ? part.operands.some(isSought)
        : "operand" in part && "annotation" in part.operand && part.operand.annotation?.name === name;
    return this.advisers().filter(
      (decl) =>
        this.bindingsOf(decl)?.includes(name) ||
        this.adviceOf(decl).some(({ pointcut }) => pointcut && isSought(pointcut)),
    );
  }

  matching(shadow: Shadow): Matching {
    return { context: this.analysis.context, beanNames: this.analysis.wiring.inventory, shadow };
  }

  /** With `heir`, for an object of that class, which inherits the member. */
  joinPoint(shadow: Shadow, heir?: TypeDecl): JoinPoint {
    const applied = (uses: readonly Use[]) => uses.map((use) => this.applied(use, shadow));
    const flows = this.layersAt(shadow).flatMap(({ flow, advice }) => (flow ? [this.labelOf(advice)] : []));
    const callbacks = shadow.usage ? [] : callbacksIn([shadow.subject.member]);
    return {
      ...this.nameOf(shadow),
      advice: applied(this.usesAt(shadow, heir)),
      calledFor: ifAny([...new Set(callbacks.map(({ use }) => use.annotation.name))]),
      onTimeout: ifAny(applied(this.timeoutUsesAt(shadow, heir))),
      startsFlowOf: ifAny([...new Set(flows)]),
    };
  }

  usesAt(shadow: Shadow, heir?: TypeDecl): Use[] {
    return this.layersAt(shadow).flatMap((layer) => {
      const test = heir ? this.forClass(layer.test, heir) : layer.test;
      return test && !layer.flow ? [{ ...layer, test }] : [];
    });
  }

  timeoutUsesAt({ subject: { member }, usage }: Shadow, heir = member.owner): Use[] {
    if (usage || !heir || !isCallback(member)) return [];
    return this.analysis.wiring.interception.timeoutLinksOf(member, heir).map((link) => ({ ...link, test: true }));
  }

  nameOf({ designator, subject: { member }, place, usage }: Shadow): JoinPointName {
    const within = usage?.within;
    return {
      kind: designator,
      name: this.memberName(member),
      member: member.kind,
      static: flag(member.isStatic),
      within: within?.member ? this.memberName(within.member) : within?.decl && this.naming.ofClass(within.decl),
      at: this.naming.locate(place),
    };
  }

  selected(pointcut: Pointcut, shadow: Shadow, test: Test): Selected {
    const verdicts = verdictsOn(this.matching(shadow), pointcut);
    const { text, through } = matchedPart(pointcut, verdicts);
    const options = [...(verdicts.get(pointcut)?.bindings ?? [])].flatMap(([parameter, binding]) => {
      const { annotation } = binding.kind === "options" ? binding.use : binding.kind === "class-options" ? binding : {};
      return annotation ? [{ parameter, annotation: annotation.name }] : [];
    });
    return {
      matched: text,
      through: ifAny(through.map((member) => this.namedPointcut(member))),
      options: ifAny(options),
      test: testInWords(test, shadow, pointcut),
    };
  }

  namedPointcut(member: Member): NonNullable<Selected["through"]>[number] {
    return { name: labelOf(member), at: this.naming.locate(markerOf(member, "Pointcut")?.place ?? member.place) };
  }

  adviceName(advice: Advice): AdviceName {
    const { role, holder, member, place } = advice;
    const [text] = role === "aspect" ? advice.marker.args : [];
    const pointcut = text?.kind === "string" ? text.value : advice.attachedBy;
    return {
      holder: this.naming.ofClass(holder),
      method: member.name,
      kind: lowerFirst(advice.marker.name) as AdviceName["kind"],
      at: this.naming.locate(place),
      pointcut: pointcut && oneLine(pointcut),
    };
  }

  /** Outer to inner. */
  adviceOf(decl: TypeDecl): readonly Advice[] {
    const { aspects, wiring } = this.analysis;
    const methods = wiring.interception.interceptors.get(decl)?.methods;
    return aspects.find((one) => one.decl === decl)?.advice ?? PHASES.flatMap((phase) => methods?.[phase] ?? []);
  }

  adviser(decl: TypeDecl): Adviser {
    const { roster } = this.analysis.context;
    return {
      id: this.naming.ofClass(decl),
      kind: roster.interceptors.has(decl) ? "interceptor" : "aspect",
      at: this.naming.locate(decl.place),
      order: this.orderOf(decl),
      disabled: flag(roster.disabled.has(decl)),
      bindings: this.bindingsOf(decl),
      advice: this.adviceOf(decl).map((advice) => ({
        ...this.adviceName(advice),
        touches: [
          ...(this.touched().get(decl) ?? [])
            .filter(({ use }) => use.advice.marker === advice.marker)
            .map(({ shadow, use }) => ({
              ...this.nameOf(shadow),
              test: testInWords(use.test, shadow, use.advice.pointcut),
            })),
          ...this.lifecyclesWith(advice),
        ],
      })),
    };
  }

  /** A bean's construction, set-up or tear-down, named as its interceptors' context names it. */
  private lifecyclesWith(advice: Advice): JoinPointName[] {
    const { inventory, interception } = this.analysis.wiring;
    const phase = LIFECYCLE_PHASES.find((one) => one === advice.marker.name);
    return (phase ? inventory.beans : []).flatMap(({ recipe }) => {
      const isClass = recipe.kind === "class" || recipe.kind === "scoped";
      if (!phase || !isClass || !interception.lifecycleOf(recipe.decl, phase).includes(advice)) return [];
      const isNew = phase === "AroundConstruct";
      return {
        kind: "execution",
        name: `${this.naming.ofClass(recipe.decl)}.${isNew ? "new" : phase}`,
        member: isNew ? "constructor" : "method",
        at: this.naming.locate(recipe.decl.place),
      };
    });
  }

  private applied({ advice, group = "bound", test }: Use, shadow: Shadow): AppliedAdvice {
    const { role, holder, pointcut } = advice;
    return {
      ...this.adviceName(advice),
      order: group === "bound" ? this.orderOf(holder) : undefined,
      attachedBy: role === "aspect" ? "pointcut" : ATTACHED_BY[group],
      bindings: group === "bound" ? this.bindingsOf(holder) : undefined,
      ...(pointcut ? this.selected(pointcut, shadow, test) : { test: testInWords(test, shadow, undefined) }),
    };
  }

  private labelOf({ holder, member }: Advice): string {
    return `${this.naming.ofClass(holder)}.${member.name}`;
  }

  private memberName({ owner, name }: Member): string {
    return owner ? `${this.naming.ofClass(owner)}.${name}` : name;
  }

  private orderOf(decl: TypeDecl): number | undefined {
    const { aspects, wiring } = this.analysis;
    const order = (aspects.find((one) => one.decl === decl) ?? wiring.interception.interceptors.get(decl))?.order;
    return order === Number.MAX_SAFE_INTEGER ? undefined : order;
  }

  private bindingsOf(decl: TypeDecl): readonly string[] | undefined {
    return ifAny(this.analysis.wiring.interception.interceptors.get(decl)?.bindings.map(({ name }) => name) ?? []);
  }

  /** What is left of a test if the target is known to be of the class. */
  private forClass(test: Test, heir: TypeDecl): Test {
    if (typeof test === "boolean") return test;
    if ("operands" in test)
      return (test.kind === "and" ? all : any)(test.operands.map((one) => this.forClass(one, heir)));
    if (test.kind === "not") return not(this.forClass(test.operand, heir));
    if (test.kind !== "instance" || test.subject.of !== "target") return test;
    return inherits(heir, test.decl) || (this.analysis.context.haveCommonClass(heir, test.decl) && test);
  }

  private layersAt(shadow: Shadow): readonly Layer[] {
    return this.sites().get(keyOf(shadow))?.layers ?? [];
  }

  private readonly executions = once(() => {
    const { context, aspects } = this.analysis;
    return new Map(shadowsOf(context, aspects, []).map((shadow) => [shadow.subject.member, shadow]));
  });

  private readonly sites = once(
    () => new Map<string, Site>(this.analysis.sites.map((site) => [keyOf(site.shadow), site])),
  );

  private readonly touched = once(() => {
    const byHolder = new Map<TypeDecl, { shadow: Shadow; use: Use }[]>();
    for (const shadow of this.shadows())
      for (const use of [...this.timeoutUsesAt(shadow), ...this.usesAt(shadow)])
        append(byHolder, use.advice.holder, { shadow, use });
    return byHolder;
  });
}

/** Shadows are made anew each time that they are listed. */
function keyOf({ designator, place, subject: { member } }: Shadow): string {
  return `${designator} ${member.kind} ${member.name} ${place.start} ${place.end} ${place.file}`;
}

export function byPlace({ place: a }: Shadow, { place: b }: Shadow): number {
  return a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1;
}

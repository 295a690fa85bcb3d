/** Which interceptors wrap which methods of which classes. The answer goes by the object's class, as in Java. */
import type { Context } from "../context.js";
import { isCallback, markerOf, type Marked, type Member, type TypeDecl } from "../model/declarations.js";
import { annotationsOf, firstOfEach, membersOf, superclassesOf } from "../model/hierarchy.js";
import { lifecycleNames } from "../model/lifecycle.js";
import type { AnnotationUse, Marker } from "../model/markers.js";
import { match } from "../pointcut/match.js";
import { Execution } from "../pointcut/shadow.js";
import { Signatures } from "../pointcut/signatures.js";
import { lifetimeOf } from "../wiring/class-beans.js";
import type { Advice } from "./aspects.js";
import { attachedAdvice, type Attached } from "./attached.js";
import {
  LIFECYCLE_PHASES,
  methodsOf,
  PHASES,
  readInterceptor,
  type CallPhase,
  type Interceptor,
  type Phase,
} from "./interceptors.js";

/** Outer to inner. Aspects stand among the `bound` ones, by their order. */
export const GROUPS = ["default", "attached", "class", "method", "bound", "own"] as const;
export type Group = (typeof GROUPS)[number];

export interface Link {
  readonly group: Group;
  readonly advice: Advice;
  /** What `InvocationContext.binding` gives. */
  readonly annotations: readonly AnnotationUse[];
}

const UNWRAPPED_MARKERS: readonly Marker["name"][] = [...PHASES, "Inject"];

export class Interception {
  readonly interceptors = new Map<TypeDecl, Interceptor>();
  readonly attached: readonly Attached[];
  private readonly bound: readonly Interceptor[];
  private readonly own = new Map<Member, Advice>();
  private readonly classes = new Map<TypeDecl, ClassFacts>();

  constructor(private readonly context: Context) {
    const { interceptors, disabled, orders } = context.roster;
    for (const decl of interceptors) {
      const interceptor = readInterceptor(context, decl);
      if (orders.has(decl) && interceptor.bindings.length === 0)
        context.problems.report("badInterceptor", undefined, {
          reason: `The plugin option "order" would do nothing for ${decl.name}, because it has no bindings.`,
          fix: "Move it in the list that attaches it.",
        });
      if (!disabled.has(decl)) this.interceptors.set(decl, interceptor);
    }
    this.bound = [...this.interceptors.values()]
      .filter(({ bindings }) => bindings.length > 0)
      .sort((a, b) => a.order - b.order);
    this.attached = attachedAdvice(context, this.interceptors);
  }

  /** Those of the plugin's options whose pointcuts get a say: none for a constructor, an accessor or a callback. */
  attachableTo(member: Member): readonly Attached[] {
    const { kind, owner } = member;
    if (this.attached.length === 0 || (kind !== "method" && kind !== "function")) return [];
    if (owner && !this.wraps(member, owner)) return [];
    return this.attached.filter(({ phase }) => phase === "AroundInvoke");
  }

  /** Whether `@AroundInvoke` may wrap the method, which it may not if the container calls it. */
  wraps(member: Member, decl: TypeDecl): boolean {
    return member.isStatic || !isUnwrapped(member, this.factsOf(decl));
  }

  /** Without `decl`: what a static method, a function, or a method that is reached by `super` gets on its own account. */
  linksOf(member: Member, annotations: readonly AnnotationUse[], decl?: TypeDecl): Link[] {
    const facts = decl && this.factsOf(decl);
    return (facts ? isUnwrapped(member, facts) : isCallback(member))
      ? []
      : this.chainOf(member, annotations, facts, "AroundInvoke");
  }

  /** The `@AroundTimeout` methods that wrap a callback when it is called as one, outermost first. */
  timeoutChainOf(member: Member, decl: TypeDecl): Advice[] {
    return this.timeoutLinksOf(member, decl).map(({ advice }) => advice);
  }

  timeoutLinksOf(member: Member, decl: TypeDecl): Pick<Link, "group" | "advice">[] {
    const links = this.chainOf(member, new Signatures(member).annotations, this.factsOf(decl), "AroundTimeout");
    const attached = this.matching(
      member,
      this.attached.filter(({ phase }) => phase === "AroundTimeout"),
    );
    const all = [
      ...links.filter(({ group }) => group === "default"),
      ...attached.map((advice) => ({ group: "attached" as const, advice })),
      ...links.filter(({ group }) => group !== "default"),
    ];
    return all.filter(
      ({ advice: one }, index) =>
        all.findIndex(({ advice }) => advice.member === one.member && advice.holder === one.holder) === index,
    );
  }

  private chainOf(
    member: Member,
    annotations: readonly AnnotationUse[],
    facts: ClassFacts | undefined,
    phase: CallPhase,
  ): Link[] {
    const all = firstOfEach([...annotations, ...(facts?.annotations ?? [])]);
    const unless = (marker: Marker["name"], list: readonly Interceptor[] = []) =>
      markerOf(member, marker) ? [] : list;
    const groups: [Group, readonly Interceptor[]][] = [
      ["default", unless("ExcludeDefaultInterceptors", facts?.defaults)],
      ["class", unless("ExcludeClassInterceptors", facts?.listed)],
      ["method", this.listedOn(member)],
      ["bound", this.boundBy(all)],
    ];
    const links = groups.flatMap(([group, list]) =>
      list.flatMap(({ methods }) => methods[phase].map((advice) => ({ group, advice, annotations: all }))),
    );
    const everything: Link[] = [
      ...links,
      ...(facts?.own[phase].map((advice) => ({ group: "own" as const, advice, annotations: all })) ?? []),
    ];
    // An interceptor that is attached twice runs once, at its outermost place.
    return everything.filter((link, index) => everything.findIndex(({ advice }) => advice === link.advice) === index);
  }

  /** What wraps a bean's construction, set-up or tear-down. Only what is attached to the class counts. */
  lifecycleOf(decl: TypeDecl, phase: Phase): Advice[] {
    return this.ofClass(decl).flatMap(({ methods }) => methods[phase]);
  }

  /** The interceptors of which an object of the class needs an instance. */
  interceptorsOf(decl: TypeDecl): TypeDecl[] {
    if (this.interceptors.size === 0 || this.isAdviser(decl)) return [];
    const methods = membersOf(decl).flatMap(({ member }) =>
      member.kind === "method" && !member.isStatic && (member.isImplemented || member.owner?.library) ? [member] : [],
    );
    const invoked = methods
      .flatMap((member) => this.linksOf(member, new Signatures(member).annotations, decl))
      .filter(({ group }) => group !== "own");
    const advice = [
      ...invoked.map((link) => link.advice),
      ...superclassesOf(decl)
        .flatMap((type) => type.decl.members)
        .flatMap((member) => this.matching(member, this.attachableTo(member))),
      ...methods
        .filter(isCallback)
        .flatMap((member) => this.timeoutChainOf(member, decl))
        .filter(({ role }) => role !== "own"),
      ...LIFECYCLE_PHASES.flatMap((phase) => this.lifecycleOf(decl, phase)),
    ];
    const inLibrary = superclassesOf(decl)
      .flatMap((type) => type.decl.advisedBy ?? [])
      .filter((one) => this.interceptors.has(one));
    return [...new Set([...advice.map(({ holder }) => holder), ...inLibrary])];
  }

  /** Those that the member's own list and annotations add to its class's. */
  addedBy(member: Member, decl: TypeDecl): Interceptor[] {
    const onClass = this.ofClass(decl);
    return [...this.listedOn(member), ...this.boundBy([...member.annotations, ...annotationsOf(decl)])].filter(
      (one) => !onClass.includes(one),
    );
  }

  private matching(member: Member, attached: readonly Attached[]): Attached[] {
    const { context } = this;
    const { file, isImplemented, isStatic } = member;
    const candidates = file && isImplemented && !isStatic ? attached : [];
    // The beans are not known yet, so any name may fit. At worst an instance is made and never used.
    const beanNames = { mayBeNamed: () => true };
    return candidates.filter(
      ({ pointcut }) => file && match({ context, beanNames, shadow: new Execution(member, file) }, pointcut).test,
    );
  }

  private isAdviser(decl: TypeDecl): boolean {
    return this.context.roster.interceptors.has(decl) || markerOf(decl, "Aspect") !== undefined;
  }

  ofClass(decl: TypeDecl): Interceptor[] {
    if (this.interceptors.size === 0 || this.isAdviser(decl)) return [];
    const { defaults, listed, annotations } = this.factsOf(decl);
    return [...new Set([...defaults, ...listed, ...this.boundBy(annotations)])];
  }

  private boundBy(annotations: readonly AnnotationUse[]): Interceptor[] {
    return annotations.length === 0
      ? []
      : this.bound.filter(({ bindings }) =>
          bindings.every(({ key }) => annotations.some((use) => use.annotation.key === key)),
        );
  }

  private listedOn({ markers }: Marked): Interceptor[] {
    const { problems, roster } = this.context;
    return markers
      .flatMap(({ name, args }) => (name === "Interceptors" ? args : []))
      .flatMap((arg) => {
        if (arg.kind !== "class")
          return problems.report("notConstant", arg.place, { what: "The classes of @Interceptors" }) ?? [];
        if (!roster.interceptors.has(arg.decl))
          problems.report("badInterceptor", arg.place, {
            reason: `${arg.decl.name} cannot be an interceptor: it is ${arg.decl.isAbstract ? "abstract" : "not built with Heddle"}.`,
          });
        return this.interceptors.get(arg.decl) ?? [];
      });
  }

  private factsOf(decl: TypeDecl): ClassFacts {
    const known = this.classes.get(decl);
    if (known) return known;
    const { context } = this;
    const line = superclassesOf(decl).map((type) => type.decl);
    const lifetime = lifetimeOf(decl);
    // A library's beans were woven before this project's defaults were known.
    const hasDefaults = lifetime && decl.file && !line.some((one) => markerOf(one, "ExcludeDefaultInterceptors"));
    const lister = line.find((one) => markerOf(one, "Interceptors"));
    const own = (phase: CallPhase) =>
      methodsOf(context, decl, phase, "own").map((advice) => {
        const shared = this.own.get(advice.member) ?? { ...advice, holder: advice.member.owner ?? decl };
        this.own.set(advice.member, shared);
        return shared;
      });
    const facts = {
      defaults: hasDefaults ? context.roster.defaults.flatMap((one) => this.interceptors.get(one) ?? []) : [],
      listed: lister ? this.listedOn(lister) : [],
      annotations: annotationsOf(decl),
      own: { AroundInvoke: own("AroundInvoke"), AroundTimeout: own("AroundTimeout") },
      lifecycleNames: lifecycleNames(lifetime ? [lifetime] : []),
    };
    this.classes.set(decl, facts);
    return facts;
  }
}

interface ClassFacts {
  readonly defaults: readonly Interceptor[];
  readonly listed: readonly Interceptor[];
  readonly annotations: readonly AnnotationUse[];
  readonly own: Readonly<Record<CallPhase, readonly Advice[]>>;
  readonly lifecycleNames: readonly string[];
}

/** What the container calls, and what does the intercepting, is not intercepted. */
function isUnwrapped(member: Member, facts: ClassFacts): boolean {
  const { markers, name } = member;
  return (
    isCallback(member) ||
    facts.lifecycleNames.includes(name) ||
    markers.some((marker) => UNWRAPPED_MARKERS.includes(marker.name))
  );
}

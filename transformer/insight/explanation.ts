/** Gathers all that there is to say about some topics. */
import { some } from "../diagnostics/messages/message.js";
import { remember } from "../lazy.js";
import { labelOf, markerOf, type Member, type TypeDecl } from "../model/declarations.js";
import { inherits, membersOf, superclassesOf } from "../model/hierarchy.js";
import { namedForm } from "../model/types.js";
import type { Shadow } from "../pointcut/shadow.js";
import { requestsOf, type Bean } from "../wiring/bean.js";
import type { Graph } from "../wiring/graph.js";
import type { Adviser, ExplainedJoinPoint, Explanation, Miss } from "./descriptions.js";
import type { Insight } from "./index.js";
import { brokenAdviceOf, missesAt } from "./misses.js";
import type { Topic } from "./topics.js";

/** The aspects or interceptors, and perhaps the one method, that are asked about. */
export interface Focus {
  readonly holders: readonly string[];
  readonly method?: string;
}

export function explain(insight: Insight, topics: readonly Topic[], focus?: Focus): Explanation {
  const gathered = new Gathered(insight, focus);
  for (const topic of topics) gathered.add(topic);
  return gathered.result();
}

class Gathered {
  private readonly notes = new Set<string>();
  private readonly graphs = new Set<Graph>();
  private readonly shadows = new Map<Shadow, { heir?: TypeDecl; isInSurvey?: boolean }>();
  /** With the names of the injection points, or of the advice, that are wanted. `ALL` stands for the whole. */
  private readonly beans = new Map<Bean, Set<string>>();
  private readonly advisers = new Map<TypeDecl, Set<string>>();

  constructor(
    private readonly insight: Insight,
    private readonly focus: Focus | undefined,
  ) {}

  add(topic: Topic): void {
    if (topic.kind === "type") this.addType(topic.decl);
    else if (topic.kind === "member") this.addMember(topic.member, topic.seenIn, topic.isInSurvey);
    else if (topic.kind === "foreign") this.addForeign(topic.decl, topic.name);
    else if (topic.kind === "usage") this.shadows.set(topic.shadow, {});
    else if (topic.kind === "bean") want(this.beans, topic.bean, topic.point);
    else this.graphs.add(topic.graph);
  }

  result(): Explanation {
    const { beans, wiring } = this.insight;
    // First, because it adds notes.
    const advisers = [...this.advisers].map(([decl, names]) => this.adviser(decl, names));
    return {
      notes: [...this.notes],
      advisers,
      beans: [...this.beans].map(([bean, names]) => {
        const whole = beans.explain(bean);
        const heldBy = whole.heldBy.map((held) => ({
          ...held,
          dependencies: held.dependencies.filter(({ name }) => isWanted(names, name)),
        }));
        return { ...whole, heldBy };
      }),
      containers: [...this.graphs].map((graph) => wiring.container(graph)),
      joinPoints: [...this.shadows].map(([shadow, { heir, isInSurvey }]) => this.joinPoint(shadow, heir, isInSurvey)),
    };
  }

  private addType(decl: TypeDecl): void {
    const { weaving, beans, analysis } = this.insight;
    const own = beans
      .all()
      .filter(({ recipe }) => recipe.kind !== "producer" && "decl" in recipe && recipe.decl === decl);
    const ofType = beans.all().filter(({ types }) => types.some((type) => namedForm(type)?.decl.key === decl.key));
    const isAdviser = weaving.advisers().includes(decl);
    const shown = own.length > 0 ? own : ofType;
    for (const bean of shown) want(this.beans, bean);
    if (isAdviser) return want(this.advisers, decl);
    if (markerOf(decl, "Aspect")) {
      const heirs = weaving.advisers().filter((one) => superclassesOf(one).some((type) => type.decl === decl));
      for (const heir of heirs) want(this.advisers, heir);
      const reason = decl.isAbstract ? "is abstract, so only its subclasses advise" : "advises only its library's code";
      return void this.notes.add(`The aspect ${decl.name} ${reason}.`);
    }
    if (shown.length === 0) {
      const classes = analysis.context.classesOf(decl).filter((one) => one !== decl);
      const others = classes.length > 0 ? `, nor is any of its classes: ${some(classes.map(({ name }) => name))}` : "";
      this.notes.add(`${decl.name} is not a bean${others}.`);
    }
    if (decl.library) this.noteForeign(decl.name, decl);
    for (const { member } of decl.file && decl.kind === "class" ? membersOf(decl) : []) {
      const shadow = member.kind !== "constructor" || member.owner === decl ? weaving.executionOf(member) : undefined;
      if (shadow && !this.shadows.has(shadow))
        this.shadows.set(shadow, { heir: heirOf(member, decl), isInSurvey: true });
    }
  }

  private addMember(member: Member, seenIn = member.owner, isInSurvey = false): void {
    const { weaving, beans } = this.insight;
    const label = labelOf(member);
    const isReplaced = member.owner !== seenIn && seenIn?.members.some(({ kind }) => kind === "constructor");
    if (member.kind === "constructor" && isReplaced) return;
    const produced = beans
      .all()
      .filter(({ recipe }) => recipe.kind === "producer" && recipe.producer.member === member);
    for (const bean of produced) want(this.beans, bean);
    const holders = weaving.advisers().filter((decl) => weaving.adviceOf(decl).some((one) => one.member === member));
    for (const decl of holders) want(this.advisers, decl, member.name);
    if (holders.length > 0) return;
    if (markerOf(member, "Pointcut")) {
      const call = `${label}(${member.parameters.map(() => "*").join(", ")})`;
      return void this.notes.add(`${label} is a named pointcut. For what it selects, run: heddle match "${call}"`);
    }

    const execution = weaving.executionOf(member);
    if (execution) this.shadows.set(execution, { heir: heirOf(member, seenIn), isInSurvey });
    if (isInSurvey) return;
    const isOfMember = ({ subject }: Shadow) =>
      subject.all.some((one) => one.member === member) || subject.member === member;
    const usages = weaving.usages().filter(isOfMember);
    // A method's calls are listed only where they are advised. A field has no other join points.
    const shown = usages.filter((shadow) => this.focus || member.kind === "field" || weaving.usesAt(shadow).length > 0);
    for (const shadow of shown) this.shadows.set(shadow, { isInSurvey: shown.length > 1 || execution !== undefined });
    if (execution) return;

    const { owner, file } = member;
    if (member.kind === "field") this.addField(member, seenIn, usages.length > 0);
    else if (member.isImplemented && file)
      this.notes.add(`${label} is part of an aspect or interceptor, whose code is never advised.`);
    else if (owner && !owner.library && (owner.kind !== "class" || file))
      this.addImplementations(member, seenIn ?? owner);
    else this.noteForeign(label, owner);
  }

  /** Every bean that inherits an injected field has it as an injection point. */
  private addField(field: Member, seenIn: TypeDecl | undefined, isAccessed: boolean): void {
    const injected = this.insight.beans
      .all()
      .filter(({ recipe }) => recipe.kind === "class" && seenIn && inherits(recipe.decl, seenIn))
      .filter((bean) => requestsOf(bean).some(({ place }) => isSame(place, field.place)));
    for (const bean of injected) want(this.beans, bean, field.name);
    if (!isAccessed && injected.length === 0)
      this.notes.add(`${labelOf(field)} is a field, and no get(...) or set(...) pointcut reaches it.`);
  }

  private addImplementations(member: Member, seenIn: TypeDecl): void {
    const bodies = this.insight.analysis.context
      .classesOf(seenIn)
      .flatMap((decl) => membersOf(decl).map((one) => one.member))
      .filter((one) => one.name === member.name && one.isStatic === member.isStatic)
      .filter((one) => one.isImplemented && one.kind !== "field");
    const outcome = bodies.length > 0 ? "Its implementations follow" : "Nothing implements it";
    this.notes.add(`${labelOf(member)} has no body. ${outcome}.`);
    for (const body of new Set(bodies)) this.addMember(body);
  }

  private addForeign(decl: TypeDecl, name: string): void {
    this.noteForeign(decl.name, decl);
    for (const shadow of this.insight.weaving.usages()) {
      const { member } = shadow.subject;
      if (member.name === name && member.owner?.key === decl.key) this.shadows.set(shadow, { isInSurvey: true });
    }
  }

  private noteForeign(label: string, owner: TypeDecl | undefined): void {
    const woven = owner?.advisedBy?.map(({ name }) => name) ?? [];
    const home = owner?.place.library ? `in the library ${owner.place.library}` : "outside the project";
    const own = woven.length > 0 ? ` Its own build wove in ${woven.join(", ")}.` : "";
    this.notes.add(`The code of ${label} is ${home}, so only calls of it can be advised here.${own}`);
  }

  private adviser(decl: TypeDecl, names: ReadonlySet<string>): Adviser {
    const { weaving } = this.insight;
    const whole = weaving.adviser(decl);
    for (const member of whole.disabled ? [] : brokenAdviceOf(decl, weaving.adviceOf(decl)))
      this.notes.add(`${labelOf(member)} has an error, so it advises nothing.`);
    for (const { member } of membersOf(decl).filter((one) => isWanted(names, one.member.name)))
      for (const {
        name,
        args: [text],
      } of member.markers)
        if (name.startsWith("Declare") && text?.kind === "string")
          this.notes.add(`${labelOf(member)} is a rule that the build checks: @${name}("${text.value}").`);
    return { ...whole, advice: whole.advice.filter(({ method }) => isWanted(names, method)) };
  }

  private joinPoint(shadow: Shadow, heir: TypeDecl | undefined, isInSurvey = false): ExplainedJoinPoint {
    const { insight, focus } = this;
    const isInFocus = ({ holder, method }: Miss) =>
      !focus || (focus.holders.includes(holder) && (!focus.method || !method || method === focus.method));
    return {
      ...insight.weaving.joinPoint(shadow, heir),
      inheritedBy: heir && insight.naming.ofClass(heir),
      notApplied: isInSurvey && !focus ? undefined : missesAt(insight, shadow, heir).filter(isInFocus),
    };
  }
}

const ALL = "";

function want<Key>(wanted: Map<Key, Set<string>>, key: Key, name = ALL): void {
  remember(wanted, key, () => new Set()).add(name);
}

function isWanted(names: ReadonlySet<string>, name: string): boolean {
  return names.has(ALL) || names.has(name);
}

function heirOf({ owner, isStatic }: Member, seenIn: TypeDecl | undefined): TypeDecl | undefined {
  return seenIn === owner || isStatic ? undefined : seenIn;
}

function isSame(one: Member["place"], other: Member["place"]): boolean {
  return one.file === other.file && one.start === other.start;
}

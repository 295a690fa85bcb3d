/** Turns the descriptions of one or more programs into the page's data, which holds each thing once. */
import type * as Described from "../insight/descriptions.js";
import type { Insight } from "../insight/index.js";
import { CHOICES } from "../insight/words.js";
import type { Advice, Bean, Container, Holder, JoinPoint, Named, Place, Problem, Step } from "./data.js";
import { causeOf, traitsOfAdviser, traitsOfBean } from "./traits.js";

/** The projects of a solution may share files, and so describe a thing twice. */
class Table<Row> {
  readonly rows: Row[] = [];
  private readonly indexes = new Map<string, number>();

  /** Two calls on one line are alike but for their `exact` places. */
  indexOf(row: Row, exact?: Described.Location): number {
    const text = JSON.stringify([row, exact && "column" in exact && exact.column]);
    if (!this.indexes.has(text)) this.indexes.set(text, this.rows.push(row) - 1);
    return this.indexes.get(text)!;
  }
}

export class Tables {
  readonly containers = new Table<Container>();
  readonly holders = new Table<Holder>();
  readonly advice = new Table<Advice>();
  readonly joinPoints = new Table<JoinPoint>();
  readonly problems = new Table<Problem>();

  finish() {
    return {
      containers: withDistinctKeys(this.containers.rows),
      holders: withDistinctKeys(this.holders.rows),
      advice: this.advice.rows,
      joinPoints: withDistinctKeys(this.joinPoints.rows),
      problems: this.problems.rows.toSorted((a, b) => a.severity.localeCompare(b.severity)),
    };
  }
}

function withDistinctKeys<Row extends Named>(rows: readonly Row[]): Row[] {
  const counts = new Map<string, number>();
  return rows.map((row) => {
    const count = (counts.get(row.key) ?? 0) + 1;
    counts.set(row.key, count);
    return count > 1 ? { ...row, key: `${row.key}#${count}` } : row;
  });
}

/** Adds one program to the tables. */
export class Gatherer {
  private readonly holders = new Map<string, number>();

  constructor(
    private readonly tables: Tables,
    /** From a path in the program's descriptions to the one that the page shows. */
    private readonly rebase: (file: string) => string,
  ) {}

  /** `weaves` tells which files this program's weaving holds for. */
  add(insight: Insight, weaves: (file: string) => boolean): void {
    const { tables } = this;
    for (const adviser of insight.advisers()) {
      const { id, at, kind, advice } = adviser;
      this.holders.set(
        id,
        tables.holders.indexOf({ ...this.named(id, at), role: kind, traits: traitsOfAdviser(adviser) }),
      );
      for (const one of advice) this.adviceOf(one);
    }
    for (const one of insight.joinPoints())
      if (weaves(this.placeOf(one.at).file)) tables.joinPoints.indexOf(this.joinPoint(one), one.at);
    const containers = insight.containers();
    const beans = new Map(containers.map(({ id, beans }) => [id, new Map(beans.map((bean) => [bean.id, bean]))]));
    for (const container of containers) {
      for (const joinPoint of container.beans.flatMap((bean) => this.lifecycleOf(bean)))
        tables.joinPoints.indexOf(joinPoint);
      tables.containers.indexOf(this.container(container, (name) => beans.get(name.container)?.get(name.bean)));
    }
    for (const { at, ...problem } of insight.problems())
      tables.problems.indexOf({ ...problem, place: at && this.placeOf(at) });
  }

  private placeOf(at: Described.Location): Place {
    return "library" in at ? { file: at.library } : { file: this.rebase(at.file), line: at.line };
  }

  private named(label: string, at: Described.Location): Named {
    return { label, key: label, place: this.placeOf(at) };
  }

  private adviceOf({ holder: id, kind, method, pointcut, at }: Described.AdviceName): number {
    // A class that intercepts itself is not among the advisers.
    const holder =
      this.holders.get(id) ??
      this.tables.holders.indexOf({ ...this.named(id, at), role: "interceptor", traits: ["of its own methods"] });
    this.holders.set(id, holder);
    return this.tables.advice.indexOf({ holder, kind, method, pointcut, place: this.placeOf(at) });
  }

  private joinPoint(described: Described.JoinPoint): JoinPoint {
    const { kind, name, member, within, at, advice, onTimeout = [], startsFlowOf } = described;
    const step = (one: Described.AppliedAdvice): Step => ({
      advice: this.adviceOf(one),
      test: one.test,
      cause: causeOf(one),
    });
    const sort = [described.static && "static", (member === "getter" || member === "setter") && member].filter(Boolean);
    const label = `${name}${sort.length > 0 ? ` (${sort.join(" ")})` : ""}${within ? ` in ${within}` : ""}`;
    return {
      ...this.named(label, at),
      key: kind === "execution" ? label : `${kind} ${label}`,
      kind,
      steps: [...onTimeout.map((one) => ({ ...step(one), test: "a timer makes the call" })), ...advice.map(step)],
      startsFlowOf,
    };
  }

  /** The container runs these interceptors, so no woven join point has them. */
  private lifecycleOf({ id, at, lifecycle: { interceptors } }: Described.Bean): JoinPoint[] {
    return [...new Set(interceptors.map(({ kind }) => kind))].map((phase) => ({
      ...this.named(`${id}.${phase === "aroundConstruct" ? "new" : phase}`, at),
      kind: "lifecycle",
      steps: interceptors.filter(({ kind }) => kind === phase).map((one) => ({ advice: this.adviceOf(one) })),
    }));
  }

  /** `beanNamed` has no answer for an unmarked class that ties with another, which is in no container. */
  private container(
    { id, at, beans: own }: Described.Container,
    beanNamed: (name: Described.BeanName) => Described.Bean | undefined,
  ): Container {
    const indexes = new Map(own.map((bean, index) => [bean, index]));
    const inherited: Bean[] = [];
    const indexOf = (name: Described.BeanName) => {
      const bean = beanNamed(name);
      if (!bean) return [];
      if (!indexes.has(bean)) {
        indexes.set(bean, indexes.size);
        inherited.push({ ...this.bean(bean), needs: [], heldBy: this.rebase(name.container) });
      }
      return indexes.get(bean)!;
    };
    const reasonFor = (chosenBy: Described.Choice, names: readonly Described.BeanName[]) =>
      names.every(beanNamed) ? CHOICES[chosenBy] : `${CHOICES[chosenBy]}: ${names.map(({ bean }) => bean).join(", ")}`;
    const beans = own.map((bean) => ({
      ...this.bean(bean),
      needs: bean.dependencies.map(({ name, wants, at, beans, chosenBy, lazy = false, optional }) => ({
        name: optional ? `${name}?` : name,
        asks: wants,
        place: this.placeOf(at),
        beans: beans.flatMap(indexOf),
        reason: reasonFor(chosenBy, beans),
        isLazy: lazy,
      })),
    }));
    return { ...this.named(this.rebase(id), at), beans: withDistinctKeys([...beans, ...inherited]) };
  }

  private bean(bean: Described.Bean): Omit<Bean, "needs"> {
    const { id, at, kind, lifetime, types, lifecycle, advisedBy = [] } = bean;
    return {
      ...this.named(id, at),
      role: kind === "aspect" || kind === "interceptor" ? kind : "bean",
      scope: lifetime,
      traits: traitsOfBean(bean),
      types,
      setUp: lifecycle.setUp,
      tearDown: lifecycle.tearDown,
      advisedBy: advisedBy.flatMap((holder) => this.holders.get(holder) ?? []),
    };
  }
}

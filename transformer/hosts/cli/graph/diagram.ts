/** Decides what a drawing of the graphs shows, whichever language it is written in. */
import type { Bean, Choice, Container, Dependency } from "../../../insight/descriptions.js";
import { remember } from "../../../lazy.js";
import { containerPath, keyOf, type ProjectGraph } from "./narrow.js";

export interface Diagram {
  readonly groups: readonly Group[];
  readonly arrows: readonly Arrow[];
}

/** A container. */
export interface Group {
  readonly id: string;
  readonly title: string;
  readonly boxes: Box[];
}

export interface Box {
  /** A word that neither language reserves. */
  readonly id: string;
  readonly lines: readonly string[];
  readonly shape: "plain" | "producer" | "adviser" | "given" | "gap";
  readonly tint: keyof typeof TINTS;
}

export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly label?: string;
  readonly line: "solid" | "dashed" | "thick";
}

/** Each box also says in words what its colour means. */
export const TINTS = {
  singleton: { fill: "#dbeafe", stroke: "#1d4ed8" },
  transient: { fill: "#dcfce7", stroke: "#15803d" },
  scoped: { fill: "#fef3c7", stroke: "#b45309" },
  absent: { fill: "#f3f4f6", stroke: "#6b7280" },
  fault: { fill: "#fee2e2", stroke: "#dc2626" },
};

const KINDS: Record<Bean["kind"], readonly [Box["shape"], word?: string]> = {
  class: ["plain"],
  scoped: ["plain"],
  aspect: ["adviser", "aspect"],
  interceptor: ["adviser", "interceptor"],
  producer: ["producer", "producer"],
  override: ["given", "override"],
  provided: ["given", "provided"],
};

const ROLES = new Map<Dependency["via"], string>([
  ["owner", "produced by"],
  ["dependsOn", "depends on"],
  ["interceptor", "intercepted by"],
  ["scope", "scope"],
]);

/** What stands where an injection point has no bean to point to. */
const GAPS: Partial<Record<Choice, readonly [Box["tint"], words: string]>> = {
  missing: ["fault", "missing"],
  ambiguous: ["fault", "ambiguous"],
  untraced: ["absent", "from the parent"],
  nothing: ["absent", "optional, absent"],
  all: ["absent", "empty"],
};

export function diagramOf(projects: readonly ProjectGraph[]): Diagram {
  const drawing = new Drawing();
  for (const project of projects) drawing.addProject(project);
  return { groups: drawing.groups, arrows: [...drawing.arrows.values()] };
}

class Drawing {
  readonly groups: Group[] = [];
  /** By all that they show, so that two parameters of one type give one arrow. */
  readonly arrows = new Map<string, Arrow>();
  private readonly ids = new Set<string>();
  /** Those of the project being drawn. */
  private readonly boxes = new Map<string, Box>();

  addProject(project: ProjectGraph): void {
    this.boxes.clear();
    for (const container of project.containers) {
      const { id, parent, untracedParent, beans } = container;
      const above = parent === undefined ? untracedParent && "an unknown parent" : containerPath(project, parent);
      const title = containerPath(project, id) + (above ? `, child of ${above}` : "");
      const group: Group = { id: this.newId("container", id), title, boxes: [] };
      this.groups.push(group);
      if (beans.length === 0) this.box(group, group.id, { lines: ["no beans"], shape: "gap", tint: "absent" });
      const own = beans.map((bean) => this.box(group, keyOf({ container: id, bean: bean.id }), lookOf(bean)));
      // Parents come first, so every bean that these can need has its box by now.
      beans.forEach(({ dependencies }, index) => {
        for (const dependency of dependencies) this.addDependency(own[index]!, dependency, group, container);
      });
    }
  }

  private addDependency(asker: Box, dependency: Dependency, group: Group, container: Container): void {
    const { wants, via, chosenBy, lazy, beans } = dependency;
    const line = lazy ? "dashed" : chosenBy === "all" ? "thick" : "solid";
    const given = beans.map((name) =>
      // An unmarked class that ties with another is in no container.
      this.box(group, keyOf(name), { lines: [name.bean], shape: "plain", tint: "absent" }),
    );
    const gap = (given.length === 0 || chosenBy === "ambiguous") && wants !== "nothing" && GAPS[chosenBy];
    if (gap) {
      const [tint, words] = gap;
      const box = this.box(group, `${container.id} ${words} ${wants}`, { lines: [wants, words], shape: "gap", tint });
      this.arrow({ from: asker.id, to: box.id, label: ROLES.get(via), line });
      for (const rival of given) this.arrow({ from: box.id, to: rival.id, label: "fits", line: "dashed" });
      return;
    }
    for (const { id, lines } of given)
      this.arrow({ from: asker.id, to: id, label: ROLES.get(via) ?? (wants === lines[0] ? undefined : wants), line });
  }

  private box(group: Group, key: string, look: Omit<Box, "id">): Box {
    return remember(this.boxes, key, () => {
      const box = { id: this.newId(look.shape === "gap" ? "gap" : "bean", look.lines[0]!), ...look };
      group.boxes.push(box);
      return box;
    });
  }

  private arrow(arrow: Arrow): void {
    this.arrows.set(JSON.stringify(arrow), arrow);
  }

  /** Made from the name and not from a count, so that a new bean changes only its own lines of a stored graph. */
  private newId(prefix: string, name: string): string {
    const base = `${prefix}_${name.match(/[a-z\d]+/gi)?.join("_") ?? ""}`;
    let id = base;
    for (let count = 2; this.ids.has(id); count++) id = `${base}_${count}`;
    this.ids.add(id);
    return id;
  }
}

function lookOf({ id, kind, lifetime }: Bean): Omit<Box, "id"> {
  const [shape, word] = KINDS[kind];
  const tint = lifetime === "singleton" || lifetime === "transient" ? lifetime : "scoped";
  return { lines: [id, word ? `${lifetime}, ${word}` : lifetime], shape, tint };
}

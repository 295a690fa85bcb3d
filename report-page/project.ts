import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Holder, JoinPoint, Place, ReportData } from "../transformer/report/data.js";
import type { Route } from "./route.js";

/** The page's data, with the look-ups that go against the direction in which it is stored. */
export class Project {
  private readonly fileNames: ReadonlySet<string>;
  private readonly touched = new Map<Holder, JoinPoint[]>();
  /** For each advice, the number of its join points. */
  readonly uses: number[];

  constructor(readonly data: ReportData) {
    this.fileNames = new Set(data.files.map(({ name }) => name));
    this.uses = data.advice.map(() => 0);
    for (const holder of data.holders) this.touched.set(holder, []);
    for (const joinPoint of data.joinPoints)
      for (const { advice } of joinPoint.steps) {
        this.uses[advice]!++;
        const list = this.touched.get(this.holderOf(advice))!;
        if (list.at(-1) !== joinPoint) list.push(joinPoint);
      }
  }

  holderOf(advice: number): Holder {
    return this.data.holders[this.data.advice[advice]!.holder]!;
  }

  touchedBy(holder: Holder): readonly JoinPoint[] {
    return this.touched.get(holder)!;
  }

  /** Undefined for a library's file, whose text the page lacks. */
  routeTo({ file, line }: Place): Route | undefined {
    return this.fileNames.has(file) ? { view: "files", file, line: String(line) } : undefined;
  }

  /** A project's only container needs no name in a link. */
  routeToBean(container: string, bean?: string): Route {
    return { view: "beans", container: this.data.containers.length > 1 ? container : undefined, bean };
  }
}

export const ProjectContext = createContext<Project | undefined>(undefined);

export function useProject(): Project {
  return useContext(ProjectContext)!;
}

import type { Analysis } from "../plan.js";
import { Beans } from "./beans.js";
import type { Adviser, Container, JoinPoint, Problem } from "./descriptions.js";
import { Naming } from "./naming.js";
import { Weaving } from "./weaving.js";
import { Wiring } from "./wiring.js";

/** A plan as plain data, for the tools that show it. It decides nothing itself. */
export class Insight {
  readonly naming: Naming;
  readonly weaving: Weaving;
  readonly wiring: Wiring;
  readonly beans = new Beans(this);

  constructor(readonly analysis: Analysis) {
    this.naming = new Naming(analysis);
    this.weaving = new Weaving(analysis, this.naming);
    this.wiring = new Wiring(analysis, this.naming, this.weaving);
  }

  /** Those at which something runs, in file and source order. */
  joinPoints(): JoinPoint[] {
    return this.weaving.shadows().map((shadow) => this.weaving.joinPoint(shadow));
  }

  /** Aspects from outer to inner, then interceptors. */
  advisers(): Adviser[] {
    return this.weaving.advisers().map((decl) => this.weaving.adviser(decl));
  }

  /** Parents first, and last those that only tests use. */
  containers(): Container[] {
    const { graphs } = this.analysis.wiring;
    const inUse = new Set(graphs.flatMap(({ file, line }) => (file.isTest ? [] : line)));
    return graphs
      .toSorted((a, b) => Number(inUse.has(b)) - Number(inUse.has(a)))
      .map((graph) => this.wiring.container(graph));
  }

  problems(): Problem[] {
    return this.analysis.plan.diagnostics.map(({ severity, code, message, at }) => ({
      severity,
      code,
      message,
      at: at && this.naming.locate(at),
    }));
  }
}

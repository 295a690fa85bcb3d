/** Plans a program when first asked, and keeps the result for just as long as tsserver keeps the program. */
import type ts from "typescript";
import { Insight } from "../../insight/index.js";
import { type Analysis, analyse } from "../../plan.js";
import type { ClassicCompiler } from "../../replanning/outline.js";
import { isOurs, pluginsOf } from "../plugin-entry.js";
import { Inputs } from "./inputs.js";
import { programOfBuild, unbuiltReference } from "./references.js";

export interface Planned extends Analysis {
  readonly compiler: ClassicCompiler;
  readonly insight: Insight;
}

type Outcome = { readonly inputs: Inputs } & (
  | { readonly planned: Planned }
  /** The tsconfig of a referenced project whose declarations are missing. */
  | { readonly unbuilt: string }
  | { readonly fault: unknown }
);

export class Planner {
  private readonly outcomes = new WeakMap<ts.Program, Outcome>();

  constructor(
    private readonly typescript: typeof ts,
    private readonly system: ts.System,
  ) {}

  /** Undefined while a referenced project is not built. */
  of(program: ts.Program): Planned | undefined {
    const outcome = this.outcomeOf(program);
    return "planned" in outcome ? outcome.planned : undefined;
  }

  /** Throws what planning threw, without planning again. */
  outcomeOf(program: ts.Program): Exclude<Outcome, { fault: unknown }> {
    let outcome = this.outcomes.get(program);
    if (!outcome?.inputs.areCurrent()) this.outcomes.set(program, (outcome = this.plan(program)));
    if ("fault" in outcome) throw outcome.fault;
    return outcome;
  }

  private plan(program: ts.Program): Outcome {
    const { typescript } = this;
    const inputs = new Inputs(this.system);
    try {
      const unbuilt = unbuiltReference(typescript, program, inputs);
      if (unbuilt) return { inputs, unbuilt };
      const compiler = {
        ts: typescript,
        program: programOfBuild(typescript, program, inputs),
        readFile: (path: string) => inputs.read(path),
      };
      const entry = pluginsOf(program.getCompilerOptions()).find(isOurs) ?? {};
      const analysis = analyse(compiler, entry);
      return { inputs, planned: { ...analysis, compiler, insight: new Insight(analysis) } };
    } catch (fault) {
      return { inputs, fault };
    }
  }
}

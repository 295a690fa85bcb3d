/** The errors and warnings of one program after another. It remembers texts and messages, and never a program. */
import type ts from "typescript";
import { report } from "../../diagnostics/catalogue.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { resolutionsOf } from "../internals.js";
import { type BodyFacts, type EditedBody, editedBody, isSameOutline } from "./edited-body.js";
import { hasUnknownName, survivors, syntaxErrorIn } from "./half-typed.js";
import type { Inputs } from "./inputs.js";
import type { Planner } from "./planner.js";

export interface Checked {
  readonly diagnostics?: readonly Diagnostic[];
  /** Why the program was not checked. */
  readonly notice?: Diagnostic;
}

/** The last program that was checked. */
interface Settled extends BodyFacts {
  readonly options: ts.CompilerOptions;
  readonly resolutions: object | undefined;
  readonly texts: ReadonlyMap<string, string>;
  readonly inputs: Inputs;
  /** The function in which the last edit was made. */
  readonly body?: EditedBody;
}

export class Checks {
  private settled?: Settled;

  constructor(
    private readonly typescript: typeof ts,
    private readonly planner: Planner,
    private readonly isOpen: (fileName: string) => boolean,
  ) {}

  of(program: ts.Program): Checked {
    const { typescript, settled } = this;
    const files = program.getSourceFiles();
    const changed = settled ? files.filter(({ fileName, text }) => settled.texts.get(fileName) !== text) : [];
    const isAlike =
      settled?.options === program.getCompilerOptions() &&
      settled.texts.size === files.length &&
      settled.resolutions === resolutionsOf(program) &&
      settled.inputs.areCurrent();
    if (isAlike && changed.length === 0) return { diagnostics: settled.diagnostics };

    const broken = syntaxErrorIn(program);
    const isUnfinished = (file: ts.SourceFile) =>
      this.isOpen(file.fileName) && hasUnknownName(typescript, program, file, settled?.texts.get(file.fileName));
    if (broken || changed.some(isUnfinished)) {
      const diagnostics = settled && survivors(settled.diagnostics, settled.texts, program);
      const isUnseen = broken && !this.isOpen(broken.fileName);
      return {
        diagnostics,
        notice: isUnseen ? report("editorWaits", undefined, { file: broken.fileName }) : undefined,
      };
    }

    const [edited] = changed.length === 1 ? changed : [];
    const before = edited && settled?.texts.get(edited.fileName);
    const bodyIn = (facts: BodyFacts, inputs: Inputs) => {
      const compiler = { ts: typescript, program, readFile: (path: string) => inputs.read(path) };
      return edited && before !== undefined ? editedBody(compiler, facts, edited, before) : undefined;
    };
    const texts = new Map(files.map(({ fileName, text }) => [fileName, text]));
    const body = isAlike && settled.body ? bodyIn(settled, settled.inputs) : undefined;
    if (settled?.body && body && isSameOutline(settled.body, body)) {
      this.settled = { ...settled, texts, body };
      return { diagnostics: settled.diagnostics };
    }

    const outcome = this.planner.outcomeOf(program);
    if ("unbuilt" in outcome) return { notice: report("editorUnbuilt", undefined, { tsconfig: outcome.unbuilt }) };
    const { diagnostics, closelyRead, usagePatterns } = outcome.planned.plan;
    const facts = { diagnostics, closelyRead, usagePatterns };
    const { inputs } = outcome;
    const options = program.getCompilerOptions();
    this.settled = {
      ...facts,
      options,
      resolutions: resolutionsOf(program),
      texts,
      inputs,
      body: bodyIn(facts, inputs),
    };
    return { diagnostics };
  }
}

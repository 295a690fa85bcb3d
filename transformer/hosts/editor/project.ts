/** What Heddle adds to the answers about one tsconfig. Nothing here throws: a fault leaves TypeScript's answer as it is. */
import type ts from "typescript";
import { report } from "../../diagnostics/catalogue.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { isSupported } from "../compiler.js";
import { OUR_ENTRY, pluginsOf } from "../plugin-entry.js";
import { toCompilerDiagnostic } from "../report.js";
import { adviceAt } from "./advice.js";
import { Checks } from "./checks.js";
import { type Cursor, cursorAt, type Target } from "./cursor.js";
import { syntaxErrorIn } from "./half-typed.js";
import { beansAt, injectionAt } from "./injection.js";
import { Planner } from "./planner.js";
import { namesAt } from "./pointcut-names.js";

export class EditorProject {
  private readonly planner: Planner;
  private readonly checks: Checks;
  private readonly logged = new Set<string>();
  private readonly faults = new WeakMap<ts.Program, Diagnostic>();
  /** The one open file that shows what is said about the plugin itself. */
  private noticeFile?: string;

  constructor(
    private readonly typescript: typeof ts,
    private readonly info: ts.server.PluginCreateInfo,
  ) {
    this.planner = new Planner(typescript, info.serverHost);
    this.checks = new Checks(typescript, this.planner, (fileName) => this.isOpen(fileName));
  }

  diagnostics(fileName: string): ts.Diagnostic[] {
    const program = this.program();
    const file = program?.getSourceFile(fileName);
    if (!program || !file) return [];
    const { version } = this.typescript;
    const { diagnostics = [], notice = this.faults.get(program) } = isSupported(version)
      ? (this.guard(program, () => this.checks.of(program)) ?? {})
      : { notice: report("editorVersion", undefined, { version }) };

    const isOpen = this.isOpen(fileName);
    if (isOpen && !(this.noticeFile && this.isOpen(this.noticeFile))) this.noticeFile = fileName;
    const hasHome = ({ at }: Diagnostic) => {
      const home = at && program.getSourceFile(at.file);
      return home && !program.isSourceFileFromExternalLibrary(home);
    };
    // tsserver drops a diagnostic with no file, and asks for the tsconfig's only as it loads the project.
    const general = [
      ...(isOpen ? diagnostics.filter((one) => !hasHome(one)) : []),
      ...(notice && fileName === this.noticeFile ? [notice] : []),
    ];
    const firstLine = { file, start: 0, length: file.getLineEndOfPosition(0) };
    return [
      ...general.map((one) => ({ ...toCompilerDiagnostic(this.typescript, undefined, one), ...firstLine })),
      ...diagnostics
        .filter((one) => one.at?.file === file.fileName && hasHome(one))
        .map((one) => toCompilerDiagnostic(this.typescript, program, one)),
    ].map((one) => ({ ...one, source: "heddle" }));
  }

  hover(fileName: string, position: number): ts.SymbolDisplayPart[] | undefined {
    return this.at(fileName, position, (cursor) => injectionAt(cursor) ?? adviceAt(cursor));
  }

  definitions(fileName: string, position: number): ts.DefinitionInfoAndBoundSpan | undefined {
    const found = this.at(fileName, position, (cursor) => namesAt(cursor) ?? beansAt(cursor));
    if (!found?.targets.length) return undefined;
    const { ScriptElementKind, createTextSpanFromBounds } = this.typescript;
    const definitionOf = ({ name, place }: Target) => ({
      name,
      fileName: place.file,
      textSpan: createTextSpanFromBounds(place.start, place.end),
      kind: ScriptElementKind.unknown,
      containerKind: ScriptElementKind.unknown,
      containerName: "",
    });
    return {
      textSpan: createTextSpanFromBounds(found.span.start, found.span.end),
      definitions: found.targets.map(definitionOf),
    };
  }

  private at<Answer>(fileName: string, position: number, ask: (cursor: Cursor) => Answer): Answer | undefined {
    const program = this.program();
    const file = program?.getSourceFile(fileName);
    if (!program || !file || !isSupported(this.typescript.version)) return undefined;
    return this.guard(program, () => {
      const cursor = cursorAt(this.typescript, file, position, () => this.planner.of(program));
      return cursor && ask(cursor);
    });
  }

  /** Undefined once the tsconfig no longer names the plugin, which tsserver cannot unload. */
  private program(): ts.Program | undefined {
    const isNamed = pluginsOf(this.info.project.getCompilerOptions()).some(({ name }) => name === OUR_ENTRY.name);
    return isNamed ? this.info.languageService.getProgram() : undefined;
  }

  private isOpen(fileName: string): boolean {
    return this.info.project.projectService.getScriptInfo(fileName)?.isScriptOpen() ?? false;
  }

  private guard<Answer>(program: ts.Program, ask: () => Answer): Answer | undefined {
    try {
      return ask();
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      if (!this.logged.has(reason))
        this.info.project.projectService.logger.info(`Heddle failed: ${(error as Error)?.stack ?? reason}`);
      this.logged.add(reason);
      // A tree with holes in it is nothing that a build would have to read.
      if (!syntaxErrorIn(program)) this.faults.set(program, report("editorFault", undefined, { reason }));
      return undefined;
    }
  }
}

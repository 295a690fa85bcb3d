import type ts from "typescript";
import type { Api, Ast, Native, Project, Sync } from "./load.js";
import { type TreeList, TreeNode, type Visitor } from "./nodes.js";
import { type Encoded, ROOT, Tree } from "./tree.js";

/** The files of one project. None is fetched before something asks for its text or its nodes. */
export class Forest {
  private readonly byName = new Map<string, FileNode>();
  /** By the compiler's key for a path, which is in lower case where the file system ignores case. */
  private readonly byKey = new Map<string, FileNode>();

  constructor(
    private readonly native: Native,
    private readonly api: Api,
    private readonly project: Project,
  ) {
    for (const name of project.program.getSourceFileNames()) {
      const file = new FileNode(native, name, () => project.program.getSourceFile(name)!);
      this.byName.set(name, file);
      this.byKey.set(api.getCanonicalFileName(name), file);
    }
  }

  get files(): FileNode[] {
    return [...this.byName.values()];
  }

  file(name: string): FileNode | undefined {
    return this.byName.get(name) ?? this.byKey.get(this.api.getCanonicalFileName(name));
  }

  fileOf(handle: Sync.NodeHandle): FileNode {
    return this.byKey.get(handle.path) ?? this.byName.get(handle.resolve(this.project)!.getSourceFile().fileName)!;
  }

  nodeOf(handle: Sync.NodeHandle): TreeNode {
    const file = this.fileOf(handle);
    return handle.index === ROOT ? file : file.tree.nodeAt(handle.index);
  }

  /** Text that is no part of the program. */
  parse(fileName: string, text: string): FileNode {
    const retained = this.api.createSourceFile(fileName, text);
    const { sourceFile } = retained;
    retained.dispose();
    return new FileNode(this.native, fileName, () => sourceFile);
  }
}

export class FileNode extends TreeNode {
  private loaded: Tree | undefined;

  constructor(
    private readonly native: Native,
    readonly fileName: string,
    private readonly fetch: () => Ast.SourceFile,
  ) {
    super(undefined as never, ROOT, native.ast.SyntaxKind.SourceFile, 0, 0, 0, undefined);
    Object.defineProperties(this, { home: { get: () => this.tree }, end: { get: () => this.text.length } });
  }

  get tree(): Tree {
    return (this.loaded ??= new Tree(this.native, this, this.fetch() as Encoded));
  }

  get isLoaded(): boolean {
    return this.loaded !== undefined;
  }

  get isDeclarationFile(): boolean {
    return /\.d\.([cm]?ts|[^/]*\.ts)$/.test(this.fileName);
  }

  get text(): string {
    return this.tree.encoded.text;
  }

  get statements(): TreeList {
    return this.tree.statements;
  }

  get externalModuleIndicator(): unknown {
    return this.tree.encoded.externalModuleIndicator;
  }

  /** The API gives no messages for a file outside a program, only marks on the nodes. */
  get parseDiagnostics(): Pick<ts.Diagnostic, "messageText">[] {
    return this.tree.hasErrors() ? [{ messageText: "a syntax error" }] : [];
  }

  override getSourceFile(): TreeNode {
    return this;
  }

  getLineStarts(): readonly number[] {
    return this.tree.encoded.getLineStarts();
  }

  getLineAndCharacterOfPosition(position: number): ts.LineAndCharacter {
    return this.tree.encoded.getLineAndCharacterOfPosition(position);
  }

  override forEachChild(visit: Visitor<TreeNode>, visitList?: Visitor<TreeList>): unknown {
    this.parts = [this.statements];
    return super.forEachChild(visit, visitList);
  }
}

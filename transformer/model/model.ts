import type { Diagnostic, Place } from "../diagnostics/diagnostic.js";
import type { Span } from "../weave/edits.js";
import type { Member, TypeDecl, TypeTags } from "./declarations.js";
import type { AnnotationDecl, Constant, Meaning, Scope } from "./markers.js";
import type { Type } from "./types.js";
import type { Designator, Usage } from "./usages.js";

/** All that the later phases know of the program. They never see the compiler. */
export interface Model {
  /** In the order of their paths. */
  readonly files: readonly SourceFile[];
  /** Every class that has code in the project, in file and source order. */
  readonly classes: readonly TypeDecl[];
  /** In the order of their names. */
  readonly libraries: readonly Library[];
  /** Present if the project emits declarations, so that others may use it as a library. */
  readonly publication?: Publication;
  /** Whether it is a package that only declares things, for others to use. */
  readonly isOffered: boolean;
  /** The manifests that were read. A watcher should watch them too. */
  readonly inputs: readonly string[];
  /** Found while reading. Complete only once the later phases have asked for all they need. */
  readonly diagnostics: readonly Diagnostic[];
  /** The types and annotations that the project declares, by simple name. */
  readonly declared: ReadonlyMap<string, readonly Declared[]>;
  /** The same for what the packages that it imports export. */
  readonly imported: ReadonlyMap<string, readonly Declared[]>;
  /** Finds `Promise`, `Error` and the like, for a pointcut that stands in no file. */
  readonly globals: Scope;
  /** The compiler's own verdict. Undefined for a type that did not come straight from it. */
  isAssignable(from: Type, to: Type): boolean | undefined;
  /** Whether `heddle-ignore` stands in a comment on the place's line or the one above. */
  isIgnored(place: Place): boolean;
  /** From the tsconfig's folder, with forward slashes. */
  pathOf(fileName: string): string;
  /** `src/smtp.ts:3`, for messages. */
  where(place: Place): string;
}

export interface Library {
  readonly name: string;
  /** The entry points by which the project opted in. */
  readonly specifiers: readonly string[];
  readonly classes: readonly TypeDecl[];
  /** Those whose advice applies to the project. A library that only another library uses has none. */
  readonly weaving: readonly TypeDecl[];
  readonly scopeCalls: readonly ScopeCall[];
}

export interface Publication {
  /** Of the manifest. */
  readonly path: string;
  readonly keyPrefix: string;
  readonly outDir: string;
  readonly entries: readonly EntryPoint[];
  /** package.json has an `exports` map. */
  readonly hidesFiles: boolean;
  /** An earlier build left a manifest, which must not go stale. */
  readonly exists: boolean;
}

export interface EntryPoint {
  readonly subpath: string;
  readonly file: SourceFile;
  /** The name under which it exports a class. */
  nameOf(decl: TypeDecl): string | undefined;
}

export interface Declared {
  readonly qualifiedName: readonly string[];
  readonly place: Place;
  readonly meaning: Meaning;
}

export interface SourceFile {
  /** The compiler's name for it. */
  readonly fileName: string;
  /** Relative to the project root, with forward slashes. */
  readonly path: string;
  /** Of its JavaScript, relative to the output folder. */
  readonly outputPath: string;
  /** Its folders, then its name without the extension. */
  readonly module: readonly string[];
  readonly isTest: boolean;
  readonly classes: readonly TypeDecl[];
  readonly functions: readonly Member[];
  readonly annotations: readonly AnnotationDecl[];
  /** Our decorators and the user's annotations, and the imports that only they use. */
  readonly erasable: readonly Span[];
  readonly containerCalls: readonly ContainerCall[];
  readonly lookups: readonly Lookup[];
  readonly scopeCalls: readonly ScopeCall[];
  readonly provisions: readonly Provision[];
  /** The functions, overloads and interface members that have JSDoc annotations. */
  readonly documented: readonly Member[];
  /** The calls and accesses, within `range` if one is given, whose kind and name `isWanted` accepts. */
  usages(isWanted: (designator: Designator, name: string) => boolean, range?: Span): Usage[];
  /** The classes that `new` is used on. */
  readonly constructions: readonly { readonly place: Place; readonly decl: TypeDecl }[];
  /** The project's files that load when this one does. */
  readonly imports: readonly SourceFile[];
  /** The compiler reports them, and there is no telling what the file's code means. */
  readonly hasSyntaxErrors: boolean;
  readonly hasTopLevelAwait: boolean;
  /** Whether it has a statement that is there to be run, as a program's entry has. */
  readonly runsCode: boolean;
  /** `export =` allows no other export. */
  readonly assignsExports: boolean;
  /** Offsets for added statements: after the directives, after the leading imports, and after the last statement. */
  readonly offsets: { readonly top: number; readonly afterImports: number; readonly end: number };
  /** Every word in the file that has a `$` in it, as generated names do. */
  readonly takenNames: ReadonlySet<string>;
  /** How this file imports another, in the project's style. */
  specifierOf(other: Pick<SourceFile, "fileName">): string;
}

export interface Call {
  readonly place: Place;
  readonly callee: Span;
  /** Between the parentheses. */
  readonly list: Span;
  readonly args: readonly Span[];
}

export interface ContainerCall extends Call {
  readonly options?: Constant;
  /** The file stops for it, at a top-level `await`. */
  readonly blocksFile: boolean;
}

/** `get`, `getAsync` or `getAll` on a container. */
export interface Lookup extends Call {
  readonly method: "get" | "getAsync" | "getAll";
  readonly container: Constant;
  readonly type: Type;
  readonly tags: TypeTags;
  /** The first argument is a class that only the run can tell. */
  readonly isDynamic: boolean;
  readonly name?: { readonly span: Span; readonly constant: Constant };
}

export interface ScopeCall {
  readonly container: Constant;
  readonly provisions?: Constant;
}

export interface Provision extends Call {
  readonly type: Type;
  readonly tags: TypeTags;
  readonly name?: Constant;
}

/**
 * The manifest that a library ships beside its declarations: what a consumer's build cannot learn from `.d.ts` files.
 * Published libraries hold it for ever. Add optional fields freely; any other change needs a new `FORMAT` and a
 * reader for the old one.
 */
import type { Compiled, Member, Origin, TypeDecl } from "../model/declarations.js";
import type { MarkerName } from "../model/markers.js";

export const FORMAT = 1;
export const MANIFEST_NAME = "heddle.manifest.json";

export interface Manifest {
  readonly format: number;
  /** Keys of the library's own types are this, then the path of their `.d.ts` file from the manifest's folder. */
  readonly keyPrefix: string;
  /** From the manifest's folder to that of the JavaScript. */
  readonly outDir: string;
  /** The libraries that its own beans and woven code rely on. */
  readonly uses: readonly string[];
  readonly types: Readonly<Record<string, TypeEntry>>;
  readonly annotations: Readonly<Record<string, AnnotationEntry>>;
  /** The JSDoc annotations of functions and interface members, as `kit/store#Store.wipe`. Declarations may have no comments. */
  readonly documented?: Readonly<Record<string, MarksData>>;
  /** Present if the library calls `runInScope`: what it provides there. */
  readonly provisions?: readonly { readonly type: TypeData; readonly tags?: TagsData; readonly name?: string }[];
}

/** A string is a primitive's name, `any`, `unknown`, or the key of a type with no arguments. */
export type TypeData =
  | string
  | { readonly ref: string; readonly args: readonly TypeData[] }
  | { readonly literal: string | number | boolean; readonly of?: TypeData }
  | { readonly arrayOf: TypeData }
  | { readonly kind: "union" | "intersection"; readonly members: readonly TypeData[]; readonly alias?: TypeData }
  | { readonly parameter: string; readonly owner?: string; readonly constraint?: TypeData }
  | { readonly shape: string; readonly form: "object" | "function" | "tuple" };

/** `null` is a value that only the run knows. */
export type ConstantData =
  | null
  | string
  | number
  | boolean
  | readonly ConstantData[]
  | { readonly properties: Readonly<Record<string, ConstantData>> }
  | { readonly class: string }
  | { readonly annotation: string };

export interface TagsData {
  readonly name?: string;
  readonly value?: string;
  readonly qualifiers?: readonly string[];
  readonly parameter?: string;
  readonly optionsOf?: string;
}

export interface MarksData {
  readonly markers?: readonly {
    readonly name: MarkerName;
    readonly args?: readonly ConstantData[];
    /** What the names in a pointcut mean in the library. */
    readonly names?: Readonly<Record<string, { readonly type: TypeData } | { readonly annotation: string }>>;
  }[];
  readonly annotations?: readonly {
    readonly key: string;
    readonly isImplied?: boolean;
    /** JavaScript for the options, or `true` if the class publishes them at run time. */
    readonly options?: string | true;
  }[];
}

export interface ParameterEntry extends MarksData {
  readonly name: string;
  readonly type: TypeData;
  readonly tags?: TagsData;
  readonly isOptional?: boolean;
  readonly hasDefault?: boolean;
  readonly isRest?: boolean;
}

export interface MemberEntry extends MarksData {
  readonly kind: Member["kind"];
  readonly name: string;
  readonly isComputed?: boolean;
  readonly visibility?: Member["visibility"];
  readonly isStatic?: boolean;
  readonly isOptional?: boolean;
  readonly parameters?: readonly ParameterEntry[];
  readonly type: TypeData;
  readonly statesType?: boolean;
  readonly tags?: TagsData;
  readonly compiled?: Compiled;
}

export interface TypeEntry extends MarksData {
  readonly kind: TypeDecl["kind"];
  readonly qualifiedName: readonly string[];
  readonly isAbstract?: boolean;
  readonly typeParameters?: readonly string[];
  readonly extends?: readonly TypeData[];
  readonly implements?: readonly TypeData[];
  readonly argumentTags?: Readonly<Record<string, TagsData>>;
  /** Only those that markers stand on or name. */
  readonly members?: readonly MemberEntry[];
  readonly constructorParameters?: readonly ParameterEntry[];
  /** Of a class from elsewhere. */
  readonly origin?: Origin;
  /** Of the library's own classes that have markers or are advised. */
  readonly own?: OwnClass;
}

export interface OwnClass {
  /** The JavaScript file, from `outDir`, and the path to the class in its exports. */
  readonly file: string;
  readonly path?: readonly string[];
  /** The same through one of the package's entry points. */
  readonly entry?: { readonly subpath: string; readonly path: readonly string[] };
  /** The entry points that bring it along. Absent if any import of the package does. */
  readonly onlyWith?: readonly string[];
  /** The keys of the aspects that are woven into it. */
  readonly advisedBy?: readonly string[];
}

export interface AnnotationEntry {
  readonly qualifiedName: readonly string[];
  readonly isQualifier?: boolean;
  readonly inherited?: boolean;
  readonly isRepeatable?: boolean;
  readonly isCallback?: boolean;
  /** The module that checks its options, from `outDir`. */
  readonly check?: string;
  readonly implies?: readonly string[];
  readonly markers?: readonly MarkerName[];
  readonly options: TypeData;
  readonly optionsAreOptional?: boolean;
}

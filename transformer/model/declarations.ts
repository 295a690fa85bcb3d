/** The program's declarations as data. Anything that takes the checker is worked out on first use. */
import type { Place } from "../diagnostics/diagnostic.js";
import type { AnnotationDecl, AnnotationUse, Marker } from "./markers.js";
import type { SourceFile } from "./model.js";
import type { ClassSyntax, ContextUses, FieldSyntax, FunctionSyntax } from "./syntax.js";
import type { NamedType, Type } from "./types.js";

export interface Marked {
  readonly markers: readonly Marker[];
  /** With those that they imply. */
  readonly annotations: readonly AnnotationUse[];
}

export interface TypeDecl extends Marked {
  readonly kind: "class" | "interface" | "alias" | "enum";
  /** For example `app/bank/vault#Vault`. */
  readonly key: string;
  readonly name: string;
  /** Folders, namespaces, then the name. */
  readonly qualifiedName: readonly string[];
  readonly place: Place;
  /** Absent outside the project. */
  readonly file?: SourceFile;
  /** The library whose manifest describes it, and the aspects that were woven into it there. */
  readonly library?: string;
  readonly advisedBy?: readonly TypeDecl[];
  /** The class whose body holds this declaration. */
  readonly outer?: TypeDecl;
  readonly isAbstract: boolean;
  readonly typeParameters: readonly string[];
  /** A class has several when it extends a mixin: the most derived comes first. */
  readonly extends: readonly NamedType[];
  readonly implements: readonly NamedType[];
  /** The tags on the type arguments of its `extends` clause, by the parameter that each fills. */
  readonly argumentTags: ReadonlyMap<string, TypeTags>;
  /** What it declares itself. A class that writes no constructor has an implicit one. */
  readonly members: readonly Member[];
  /** What `new` takes, whichever class declares it. */
  readonly constructorParameters: readonly Parameter[];
  /** Of a class in the project. */
  readonly syntax?: ClassSyntax;
  /** How code reaches a class from outside the project: a global's path, or a path in a module. */
  readonly origin?: Origin;
}

export interface Origin {
  readonly specifier?: string;
  /** In place of a specifier, a file to import by its relative path. */
  readonly script?: string;
  readonly path: readonly string[];
  /** The module is CommonJS's `export =`. */
  readonly isAssigned?: boolean;
}

export interface Member extends Marked {
  /** A field that holds a function is a method. */
  readonly kind: "method" | "getter" | "setter" | "constructor" | "field" | "function";
  /** `#secret`, `new` for a constructor, `[Symbol.iterator]` for a computed name that is no constant. */
  readonly name: string;
  readonly isComputed: boolean;
  /** Absent for a function. */
  readonly owner?: TypeDecl;
  readonly file?: SourceFile;
  /** The folders and name of its file, or the name of its package. */
  readonly module: readonly string[];
  readonly place: Place;
  readonly visibility: "public" | "protected" | "private";
  readonly isStatic: boolean;
  readonly isReadonly: boolean;
  readonly isOptional: boolean;
  /** Whether another library's decorator stands on it. */
  readonly isDecorated: boolean;
  readonly parameters: readonly Parameter[];
  /** The overload signatures of an implementation. */
  readonly overloads: readonly Member[];
  /** What it returns, or a field's type. */
  readonly type: Type;
  /** Whether the source states that type. */
  readonly statesType: boolean;
  readonly tags: TypeTags;
  /** Whether the project has code for it that can be woven. */
  readonly isImplemented: boolean;
  /** Absent for an implicit constructor. */
  readonly body?: FunctionSyntax;
  readonly field?: FieldSyntax;
  /** What the body does with its first parameter, which for advice is the join point. */
  readonly contextUses?: ContextUses;
  /** For a library's member, in place of the syntax: what its build made of it. */
  readonly compiled?: Compiled;
}

export interface Compiled {
  readonly isField?: boolean;
  readonly hasInitializer?: boolean;
  /** How to reach it, if it is `#private`. */
  readonly door?: string;
  readonly copy?: AdviceCopy;
  readonly readsArguments?: boolean;
  readonly mayReplaceArguments?: boolean;
}

/** Advice compiled a second time, with parameters in place of its join point. */
export interface AdviceCopy {
  readonly name: string;
  /** What it takes before the advice's other parameters, and last of all perhaps `args`. */
  readonly inputs: readonly CopyInput[];
}

/** With `receiver`, the copy calls `proceed` on that object. */
export type CopyInput = "proceed" | "receiver" | "target" | "site" | "data" | "bindings" | "args";

export interface Parameter extends Marked {
  readonly name: string;
  readonly place: Place;
  /** Of a rest parameter, the array's. Without the `undefined` that `?` adds. */
  readonly type: Type;
  readonly tags: TypeTags;
  readonly isOptional: boolean;
  readonly hasDefault: boolean;
  readonly isRest: boolean;
}

/** What `Named`, `Qualified` and `Value` in a written type say. The checker sees through them. */
export interface TypeTags {
  readonly name?: string;
  readonly value?: string;
  readonly qualifiers: readonly string[];
  /** The class's type parameter that the type comes down to, as `key T`. */
  readonly parameter?: string;
  /** The `A` of `OptionsOf<typeof A>` or `Callback<typeof A>`. */
  readonly optionsOf?: AnnotationDecl;
  /** A tag whose argument is not a literal or a qualifier. */
  readonly invalid?: { readonly tag: string; readonly place: Place };
}

/** `Vault.open`, `Vault.new`, `addTax`. */
export function labelOf(member: Member): string {
  return member.owner ? `${member.owner.name}.${member.name}` : member.name;
}

export function isMarked({ markers, annotations }: Marked): boolean {
  return markers.length + annotations.length > 0;
}

export function markerOf(marked: Marked, name: Marker["name"]): Marker | undefined {
  return marked.markers.find((marker) => marker.name === name);
}

export function isField({ field, compiled }: Member): boolean {
  return field !== undefined || compiled?.isField === true;
}

/** Whether a bean, such as the timer service, calls the method for an annotation that it has. */
export function isCallback({ annotations }: Member): boolean {
  return annotations.some(({ annotation }) => annotation.isCallback);
}

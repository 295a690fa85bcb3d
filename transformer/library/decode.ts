/** Turns manifest entries back into declarations, so that every later phase treats a library's like the project's. */
import type { Place } from "../diagnostics/diagnostic.js";
import type { Marked, Member, Origin, Parameter, TypeDecl, TypeTags } from "../model/declarations.js";
import type { AnnotationDecl, Constant, Meaning } from "../model/markers.js";
import type { NamedType, Type } from "../model/types.js";
import { once, withLazy } from "../lazy.js";
import type {
  AnnotationEntry,
  ConstantData,
  Manifest,
  MarksData,
  MemberEntry,
  OwnClass,
  ParameterEntry,
  TagsData,
  TypeData,
  TypeEntry,
} from "./format.js";

export interface Shelf {
  readonly name: string;
  readonly manifest: Manifest;
  /** Where the project opts in. Errors about the library's declarations are reported there. */
  readonly place: Place;
  originOf(own: OwnClass): Origin | undefined;
  /** The full path of a file in its output folder. */
  scriptAt(path: string): string;
  /** The declaration that another library has in full. */
  elsewhere(key: string): TypeDecl | undefined;
}

export type LibraryDecl = TypeDecl & {
  /** The members that the `.d.ts` file adds, once the program is known to have it. */
  declared?: () => readonly Member[];
};

export class Decoder {
  private readonly decls = new Map<string, LibraryDecl>();
  private readonly annotations = new Map<string, AnnotationDecl>();

  constructor(readonly shelf: Shelf) {}

  decl(key: string): LibraryDecl {
    const entry = required(this.shelf.manifest.types, key);
    const decl = this.decls.get(key) ?? ((!entry.own && this.shelf.elsewhere(key)) || this.fromEntry(key, entry));
    this.decls.set(key, decl);
    return decl;
  }

  annotation(key: string): AnnotationDecl {
    const annotation =
      this.annotations.get(key) ?? this.fromAnnotationEntry(key, required(this.shelf.manifest.annotations, key));
    this.annotations.set(key, annotation);
    return annotation;
  }

  type(data: TypeData): Type {
    const named = (one: TypeData | undefined) => (one === undefined ? undefined : (this.type(one) as NamedType));
    if (typeof data === "string") {
      if (data.includes("#")) return { kind: "named", decl: this.decl(data), args: [] };
      return data === "any" || data === "unknown" ? { kind: "open", name: data } : { kind: "primitive", name: data };
    }
    if ("ref" in data)
      return { kind: "named", decl: this.decl(data.ref), args: data.args.map((arg) => this.type(arg)) };
    if ("literal" in data)
      return { kind: "primitive", name: typeof data.literal, literal: data.literal, of: named(data.of) };
    if ("arrayOf" in data) return { kind: "array", element: this.type(data.arrayOf) };
    if ("shape" in data) return { kind: "shape", text: data.shape, form: data.form };
    if ("parameter" in data)
      return { kind: "parameter", name: data.parameter, owner: data.owner, constraint: named(data.constraint) };
    return { kind: data.kind, members: data.members.map((member) => this.type(member)), alias: named(data.alias) };
  }

  tags({ optionsOf, qualifiers = [], ...rest }: TagsData = {}): TypeTags {
    return { ...rest, qualifiers, optionsOf: optionsOf === undefined ? undefined : this.annotation(optionsOf) };
  }

  constant(data: ConstantData): Constant {
    const { place } = this.shelf;
    if (data === null) return { kind: "unknown", place };
    if (typeof data === "string") return { kind: "string", value: data, place, locate: () => place };
    if (typeof data === "number") return { kind: "number", value: data, place };
    if (typeof data === "boolean") return { kind: "boolean", value: data, place };
    if ("class" in data) return { kind: "class", decl: this.decl(data.class), place };
    if ("annotation" in data) return { kind: "annotation", decl: this.annotation(data.annotation), place };
    if (!("properties" in data)) return { kind: "array", items: data.map((item) => this.constant(item)), place };
    return {
      kind: "object",
      properties: new Map(Object.entries(data.properties).map(([key, value]) => [key, this.constant(value)])),
      place,
    };
  }

  private fromAnnotationEntry(key: string, entry: AnnotationEntry): AnnotationDecl {
    const { qualifiedName, isQualifier = false, inherited = false, optionsAreOptional = false } = entry;
    const implies = entry.implies?.map((one) => this.annotation(one)) ?? [];
    return {
      key,
      name: qualifiedName.at(-1) ?? "",
      qualifiedName,
      place: this.shelf.place,
      isQualifier,
      inherited,
      isRepeatable: entry.isRepeatable ?? false,
      isCallback: entry.isCallback ?? false,
      check:
        entry.check === undefined ? undefined : { file: this.shelf.scriptAt(entry.check), outputPath: entry.check },
      implies,
      markers: entry.markers ?? [],
      options: this.type(entry.options),
      optionsAreOptional,
    };
  }

  /** What refers to other declarations is decoded on first use, since those may refer back. */
  private fromEntry(key: string, entry: TypeEntry): LibraryDecl {
    const { kind, qualifiedName, isAbstract = false, typeParameters = [], own } = entry;
    const { shelf } = this;
    const named = (list: readonly TypeData[] = []) => list.map((one) => this.type(one) as NamedType);
    const decl: LibraryDecl = withLazy(
      {
        kind,
        key,
        name: qualifiedName.at(-1) ?? "",
        qualifiedName,
        isAbstract,
        typeParameters,
        place: shelf.place,
        library: own && shelf.name,
      },
      {
        extends: () => named(entry.extends),
        implements: () => named(entry.implements),
        argumentTags: () =>
          new Map(Object.entries(entry.argumentTags ?? {}).map(([name, tags]) => [name, this.tags(tags)])),
        markers: () => this.marks(entry, decl).markers,
        annotations: () => this.marks(entry, decl).annotations,
        constructorParameters: () => entry.constructorParameters?.map((one) => this.parameter(one, decl)) ?? [],
        advisedBy: () => own?.advisedBy?.map((one) => this.decl(one)),
        origin: () => (own ? shelf.originOf(own) : entry.origin),
        members: (): readonly Member[] => [],
      },
    );
    const listed = once(() => entry.members?.map((one) => this.member(one, decl)) ?? []);
    const isListed = (member: Member) =>
      listed().some(({ name, isStatic }) => name === member.name && isStatic === member.isStatic);
    return Object.defineProperty(decl, "members", {
      get: () => [...listed(), ...(decl.declared?.().filter((member) => !isListed(member)) ?? [])],
    });
  }

  private member(entry: MemberEntry, owner: TypeDecl): Member {
    const {
      kind,
      name,
      isComputed = false,
      visibility = "public",
      isStatic = false,
      isOptional = false,
      statesType = false,
      compiled,
    } = entry;
    return {
      kind,
      name,
      isComputed,
      visibility,
      isStatic,
      isOptional,
      statesType,
      compiled,
      owner,
      ...this.marks(entry, owner),
      module: [this.shelf.name],
      place: this.shelf.place,
      isReadonly: false,
      isDecorated: false,
      isImplemented: false,
      overloads: [],
      parameters: entry.parameters?.map((one) => this.parameter(one, owner)) ?? [],
      type: this.type(entry.type),
      tags: this.tags(entry.tags),
    };
  }

  private parameter(entry: ParameterEntry, owner: TypeDecl): Parameter {
    const { name, isOptional = false, hasDefault = false, isRest = false } = entry;
    return {
      name,
      isOptional,
      hasDefault,
      isRest,
      ...this.marks(entry, owner),
      place: this.shelf.place,
      type: this.type(entry.type),
      tags: this.tags(entry.tags),
    };
  }

  marks({ markers = [], annotations = [] }: MarksData, holder?: TypeDecl): Marked {
    const { place } = this.shelf;
    return {
      markers: markers.map(({ name, args = [], names = {} }) => ({
        name,
        place,
        args: args.map((arg) => this.constant(arg)),
        scope: {
          lookUp: (path) => {
            const data = Object.hasOwn(names, path.join(".")) ? names[path.join(".")] : undefined;
            const meaning: Meaning | undefined =
              data &&
              ("type" in data ? { type: this.type(data.type) } : { annotation: this.annotation(data.annotation) });
            return meaning && { meaning, isGlobal: false };
          },
        },
      })),
      annotations: annotations.map(({ key, isImplied = false, options }) => ({
        annotation: this.annotation(key),
        place,
        holder,
        isImplied,
        options:
          options === undefined
            ? undefined
            : { constant: options === true ? undefined : options, mentionsHolder: false },
      })),
    };
  }
}

function required<Entry>(entries: Readonly<Record<string, Entry>>, key: string): Entry {
  const entry = Object.hasOwn(entries, key) ? entries[key] : undefined;
  if (!entry) throw new Error(`it has no entry for ${key}`);
  return entry;
}

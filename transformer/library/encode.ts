/** Writes declarations, and all that they refer to, as manifest entries. */
import type { Context } from "../context.js";
import {
  isMarked,
  type Compiled,
  type Marked,
  type Member,
  type Parameter,
  type TypeDecl,
  type TypeTags,
} from "../model/declarations.js";
import type { AnnotationDecl, Constant, Marker } from "../model/markers.js";
import type { Type } from "../model/types.js";
import { meaningsIn } from "../pointcut/names.js";
import type {
  AnnotationEntry,
  ConstantData,
  MarksData,
  MemberEntry,
  OwnClass,
  ParameterEntry,
  TagsData,
  TypeData,
  TypeEntry,
} from "./format.js";

const some = <T>(list: readonly T[]): readonly T[] | undefined => (list.length > 0 ? list : undefined);

export interface Encoding {
  readonly context: Context;
  readonly own: ReadonlyMap<TypeDecl, OwnClass>;
  /** The unmarked members that a consumer's wiring may look for. */
  readonly wantedNames: ReadonlySet<string>;
  aspectsIn(decl: TypeDecl): Iterable<TypeDecl>;
  compiled(member: Member): Compiled | undefined;
}

export class Encoder {
  readonly types: Record<string, TypeEntry> = {};
  readonly annotations: Record<string, AnnotationEntry> = {};
  private readonly pending = new Map<string, TypeDecl>();

  constructor(private readonly encoding: Encoding) {}

  decl(decl: TypeDecl): string {
    if (!this.pending.has(decl.key)) this.pending.set(decl.key, decl);
    return decl.key;
  }

  /** A loop, because beans that need each other may form a chain of any length. */
  finish(): void {
    for (const [key, decl] of this.pending) this.types[key] = this.entry(decl);
  }

  annotation(annotation: AnnotationDecl): string {
    const { key, qualifiedName, isQualifier, inherited, implies, options, optionsAreOptional } = annotation;
    this.annotations[key] ??= {
      qualifiedName,
      isQualifier,
      inherited,
      isRepeatable: annotation.isRepeatable,
      isCallback: annotation.isCallback,
      // Another library's manifest says where its checks are.
      check: annotation.call && annotation.check?.outputPath,
      implies: some(implies.map((one) => this.annotation(one))),
      markers: some(annotation.markers),
      options: this.type(options),
      optionsAreOptional,
    };
    return key;
  }

  type(type: Type, isConstraint = false): TypeData {
    const inner = (one: Type) => this.type(one, isConstraint);
    switch (type.kind) {
      case "named":
        return type.args.length > 0 ? { ref: this.decl(type.decl), args: type.args.map(inner) } : this.decl(type.decl);
      case "primitive":
        return type.literal === undefined ? type.name : { literal: type.literal, of: type.of && inner(type.of) };
      case "open":
        return type.name;
      case "array":
        return { arrayOf: inner(type.element) };
      case "parameter":
        // A constraint may mention its own parameter.
        return {
          parameter: type.name,
          owner: type.owner,
          constraint: isConstraint ? undefined : type.constraint && this.type(type.constraint, true),
        };
      case "shape":
        return { shape: type.text, form: type.form };
      default:
        return { kind: type.kind, members: type.members.map(inner), alias: type.alias && inner(type.alias) };
    }
  }

  tags({ name, value, qualifiers, parameter, optionsOf }: TypeTags): TagsData | undefined {
    const tags = {
      name,
      value,
      qualifiers: some(qualifiers),
      parameter,
      optionsOf: optionsOf && this.annotation(optionsOf),
    };
    return Object.values(tags).some((one) => one !== undefined) ? tags : undefined;
  }

  private entry(decl: TypeDecl): TypeEntry {
    const { kind, qualifiedName, isAbstract, typeParameters } = decl;
    const { wantedNames } = this.encoding;
    const own = this.encoding.own.get(decl);
    const members = decl.members.filter(
      (member) => (own && isMarked(member)) || (member.kind !== "constructor" && wantedNames.has(member.name)),
    );
    for (const aspect of own?.advisedBy ? this.encoding.aspectsIn(decl) : []) this.decl(aspect);
    const argumentTags = [...(own ? decl.argumentTags : [])].flatMap(([key, tags]) =>
      this.tags(tags) ? [[key, this.tags(tags)]] : [],
    );
    return {
      kind,
      qualifiedName,
      isAbstract,
      typeParameters: some(typeParameters),
      extends: some(decl.extends.map((type) => this.type(type))),
      implements: some(decl.implements.map((type) => this.type(type))),
      argumentTags: argumentTags.length > 0 ? Object.fromEntries(argumentTags) : undefined,
      ...(own && this.marks(decl)),
      members: some(members.map((member) => this.member(member, own !== undefined))),
      constructorParameters: own && some(decl.constructorParameters.map((parameter) => this.parameter(parameter))),
      origin: kind === "class" && !decl.file && !decl.library ? decl.origin : undefined,
      own,
    };
  }

  private member(member: Member, isOwn: boolean): MemberEntry {
    const { kind, name, isComputed, visibility, isStatic, isOptional, statesType } = member;
    return {
      kind,
      name,
      isComputed,
      visibility: visibility === "public" ? undefined : visibility,
      isStatic,
      isOptional,
      ...(isOwn && this.marks(member)),
      parameters: some(member.parameters.map((parameter) => this.parameter(parameter))),
      type: this.type(member.type),
      statesType,
      tags: this.tags(member.tags),
      compiled: isOwn ? this.encoding.compiled(member) : undefined,
    };
  }

  private parameter(parameter: Parameter): ParameterEntry {
    const { name, isOptional, hasDefault, isRest } = parameter;
    return {
      name,
      type: this.type(parameter.type),
      tags: this.tags(parameter.tags),
      isOptional,
      hasDefault,
      isRest,
      ...this.marks(parameter),
    };
  }

  marks({ markers, annotations }: Marked): MarksData {
    return {
      markers: some(
        markers.map((marker) => ({
          name: marker.name,
          args: some(marker.args.map((arg) => this.constant(arg))),
          names: this.names(marker),
        })),
      ),
      annotations: some(
        annotations.map(({ annotation, isImplied, options }) => ({
          key: this.annotation(annotation),
          isImplied,
          options: options && (options.constant ?? true),
        })),
      ),
    };
  }

  private names({ args: [text], scope }: Marker) {
    const meanings =
      text?.kind === "string" && text.value.includes("(") ? meaningsIn(this.encoding.context, scope, text.value) : [];
    const entries = meanings.map(
      ([name, meaning]) =>
        [
          name,
          "type" in meaning ? { type: this.type(meaning.type) } : { annotation: this.annotation(meaning.annotation) },
        ] as const,
    );
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }

  private constant(constant: Constant): ConstantData {
    switch (constant.kind) {
      case "string":
      case "number":
      case "boolean":
        return constant.value;
      case "array":
        return constant.items.map((item) => this.constant(item));
      case "object":
        return {
          properties: Object.fromEntries(
            [...constant.properties].flatMap(([key, value]) =>
              value.kind === "undefined" ? [] : [[key, this.constant(value)]],
            ),
          ),
        };
      case "class":
        return { class: this.decl(constant.decl) };
      case "annotation":
        return { annotation: this.annotation(constant.decl) };
      default:
        return null;
    }
  }
}

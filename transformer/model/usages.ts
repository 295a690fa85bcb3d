/** The places where the project's code calls something, or reads or writes a field. */
import type { Place } from "../diagnostics/diagnostic.js";
import type { Span } from "../weave/edits.js";
import type { Member, TypeDecl } from "./declarations.js";
import type { Type } from "./types.js";

export type Designator = "call" | "get" | "set";

export interface Usage {
  readonly designator: Designator;
  readonly place: Place;
  /** What is called, read or written. An accessor is called. */
  readonly member: Member;
  /** The static type of the object. Absent for a function, a constructor or a static member. */
  readonly receiver?: Type;
  readonly within: Surroundings;
  /** One expression can be several usages, as `a.b += 1` is. They share this object. */
  readonly access: Access;
  /** Within its function, it stands in a branch, a loop or a nested function. */
  readonly isConditional: boolean;
  /** The object comes from its function's first parameter, as in `ctx.target`. */
  readonly isOnContext: boolean;
}

export interface Surroundings {
  readonly decl?: TypeDecl;
  /** For a field's initializer, the constructor. */
  readonly member?: Member;
  /** `this` is an instance of `decl`, and may be touched. */
  readonly hasThis: boolean;
  readonly isHoisted: boolean;
}

/** `object.name` or `object["name"]`. */
export interface Link {
  readonly object: Span;
  readonly name: string;
  /** Written with `?.` */
  readonly isOptional: boolean;
  /** `object` is itself an optional chain: what stands before each of its `?.`, or `unknown` if that is a method. */
  readonly chain?: readonly Span[] | "unknown";
}

export type Access =
  | { readonly form: "read" | "write"; readonly span: Span; readonly link: Link }
  | {
      readonly form: "call" | "new" | "tag";
      readonly span: Span;
      readonly callee: Span;
      readonly link?: Link;
      readonly args: readonly { readonly span: Span; readonly isSpread: boolean }[];
      /** Written with `?.(` */
      readonly isOptional: boolean;
    }
  /** A property, or a nested one, that a pattern takes from `source`. */
  | { readonly form: "pattern"; readonly source: Span; readonly path: readonly string[] }
  | { readonly form: "initializer"; readonly span: Span; readonly name: string }
  /** A constructor's parameter property. */
  | { readonly form: "parameter"; readonly name: string }
  /** A pattern with no expression to take the place of: a parameter, a loop's variable or an array's element. */
  | { readonly form: "unreachable" };

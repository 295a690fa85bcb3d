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
  /**
   * The `?.` further left that can skip this link: what stands before each, or the call if that is a method, which must
   * keep its `this`. `unknown` if such a method has a computed name.
   */
  readonly chain?: readonly (Span | Invocation)[] | "unknown";
}

export interface Invocation {
  readonly form: "call" | "new" | "tag";
  readonly span: Span;
  readonly callee: Span;
  readonly link?: Link;
  readonly args: readonly { readonly span: Span; readonly isSpread: boolean }[];
  /** Written with `?.(` */
  readonly isOptional: boolean;
  readonly isInChain: boolean;
}

/** A pattern may take one key several times, as in `{ a, a: { b } }`. `turn` counts those before. */
export interface Step {
  readonly key: string;
  readonly turn: number;
}

export type Access =
  | { readonly form: "read" | "write"; readonly span: Span; readonly link: Link }
  | Invocation
  /** A property, or a nested one, that a pattern takes from `source`. */
  | { readonly form: "pattern"; readonly source: Span; readonly path: readonly Step[] }
  | {
      readonly form: "initializer";
      readonly span: Span;
      readonly name: string;
      /** A `#private` or `accessor` field, which cannot be written before its initializer has ended. */
      readonly isSealed: boolean;
      /** The class's name, where legacy decorators take `this` away from a static initializer. */
      readonly holder?: Span;
    }
  /** A constructor's parameter property. */
  | { readonly form: "parameter"; readonly name: string }
  /** A pattern with no expression to take the place of: a parameter, a loop's variable or an array's element. */
  | { readonly form: "unreachable" };

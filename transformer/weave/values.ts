import { join, js, type Code } from "./edits.js";

/** How code in one generated function reaches the join point's values. */
export interface Values {
  readonly self: Code;
  readonly target: Code;
  /** The arguments as advice sees them, and as they are handed inwards. Each is a list with commas. */
  readonly observed: Code;
  readonly passed: Code;
  readonly count: Code;
  /** How many are passed, if that is the same for every call. */
  readonly arity?: number;
  argument(index: number): Code;
  readonly outcome?: Code;
}

/** The function that stands next inwards. A method must be called on the join point's `this`. */
export interface Next {
  readonly code: Code;
  readonly isMethod: boolean;
}

export function callOf({ code, isMethod }: Next, { self, passed }: Values): Code {
  return isMethod
    ? js`${code}.call(${join([self, ...(passed.length > 0 ? [passed] : [])], ", ")})`
    : js`${code}(${passed})`;
}

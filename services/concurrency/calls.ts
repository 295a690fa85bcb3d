import { inspect } from "node:util";

/** What an error message calls a method. A `Signature` is one. */
export interface Callee {
  readonly className: string;
  readonly name: string;
}

export function labelOf({ className, name }: Callee): string {
  return className ? `${className}.${name}` : name;
}

export function badOption(option: string, place: string, wanted: string, value: unknown): RangeError {
  return new RangeError(`${option} on ${place} must be ${wanted}, but is ${inspect(value)}.`);
}

import type { Signature } from "heddle";

/** What a message needs to name a method. */
export type Callee = Pick<Signature, "className" | "name">;

/** `Class.method`, or the bare name of a function. */
export function methodName({ className, name }: Callee): string {
  return className ? `${className}.${name}` : name;
}

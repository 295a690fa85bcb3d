import type { Signature } from "heddle";

/** `Class.method`, or the bare name of a function. */
export function methodName({ className, name }: Signature): string {
  return className ? `${className}.${name}` : name;
}

import type { JoinPoint, ProceedingJoinPoint, Signature } from "./api.js";

/** What is constant about a join point. */
export interface Site {
  readonly kind: JoinPoint["kind"];
  readonly text: string;
  readonly signature: Signature;
}

export type Body = (...args: readonly unknown[]) => unknown;

export function site(kind: Site["kind"], text: string, signature: Signature): Site {
  Object.freeze(signature.parameterNames);
  return { kind, text, signature: Object.freeze(signature) };
}

/** The real object, for advice that stores its join point or passes it on. Its methods work when detached. */
export function joinPoint(
  { kind, text, signature }: Site,
  target: unknown,
  args: readonly unknown[],
  body?: Body,
): JoinPoint | ProceedingJoinPoint {
  const toString = () => text;
  return body
    ? { kind, target, args, signature, toString, proceed: (given) => body(...(given ?? args)) }
    : { kind, target, args, signature, toString };
}

import { IMPORTS } from "../beans/program.mjs";

export const INTERCEPTING = `import {
  AroundConstruct, AroundInvoke, ExcludeClassInterceptors, ExcludeDefaultInterceptors, Interceptor, Interceptors,
  type InvocationContext,
} from "heddle";
`;

/** A file that has every marker, `log`, `tick` and `fails`. */
export const withMarkers = (source) => IMPORTS + INTERCEPTING + source;

/** An interceptor that puts its name before the result. */
export const labelling = (name, options = "") =>
  `@Interceptor(${options}) export class ${name} { @AroundInvoke wrap(c: InvocationContext) { return "${name} " + c.proceed(); } }`;

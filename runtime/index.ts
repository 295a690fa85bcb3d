export type { InvocationContext, JoinPoint, ProceedingJoinPoint, Signature } from "./advice/api.js";
export * from "./container/api.js";
export * from "./markers.js";
export type { Annotation, Class, Mark, Marker, OptionsOf } from "./types.js";

export { Profiled, ProfilingInterceptor, type ProfiledOptions } from "./profiled.js";
export { Traced, TracingInterceptor, type TracedOptions } from "./traced.js";

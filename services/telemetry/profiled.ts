import type { Attributes } from "@opentelemetry/api";
import { annotation, Around, AroundInvoke, Aspect, Interceptor } from "heddle";
import type { InvocationContext, OptionsOf, ProceedingJoinPoint, Signature } from "heddle";
import { MARKED } from "../shared/marked.js";
import { methodName } from "../shared/method-name.js";
import { api, following } from "./api.js";
import { errorType, watch } from "./outcome.js";

export interface ProfiledOptions {
  attributes?: Attributes;
}

/** Records how long each call takes, in the histogram `heddle.method.duration`. */
export const Profiled = annotation<ProfiledOptions>();

/** The SDK's own buckets suit milliseconds, and would put every call under five seconds in one. */
const BUCKETS = [0.00001, 0.0001, 0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

const durations = following(
  () => api.metrics.getMeterProvider(),
  (provider) =>
    provider.getMeter("heddle").createHistogram("heddle.method.duration", {
      description: "How long the calls of a method take",
      unit: "s",
      advice: { explicitBucketBoundaries: BUCKETS },
    }),
);

function timed(signature: Signature, options: ProfiledOptions, work: () => unknown): unknown {
  const start = performance.now();
  return watch(work, (failure) => {
    const seconds = (performance.now() - start) / 1000;
    const attributes: Attributes = { "code.function.name": methodName(signature), ...options.attributes };
    if (failure) attributes["error.type"] = errorType(failure);
    durations().record(seconds, attributes);
  });
}

@Aspect({ order: 1110 })
export class Profiling {
  @Around(MARKED)
  profile(jp: ProceedingJoinPoint, options: OptionsOf<typeof Profiled>) {
    return timed(jp.signature, options, () => jp.proceed());
  }
}

/** Times what a pointcut or `@Interceptors` attaches it to. It leaves to `@Profiled` the methods and classes that carry it. */
@Interceptor
export class ProfilingInterceptor {
  @AroundInvoke
  profile(context: InvocationContext) {
    return context.binding(Profiled) ? context.proceed() : timed(context.method, {}, () => context.proceed());
  }
}

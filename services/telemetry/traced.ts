import type { Attributes, SpanKind } from "@opentelemetry/api";
import { annotation, Around, AroundInvoke, Aspect, Interceptor } from "heddle";
import type { InvocationContext, OptionsOf, ProceedingJoinPoint, Signature } from "heddle";
import { MARKED } from "../shared/marked.js";
import { methodName } from "../shared/method-name.js";
import { api, following } from "./api.js";
import { errorMessage, errorType, watch } from "./outcome.js";

export interface TracedOptions {
  /** The span's name. By default `Class.method`. */
  name?: string;
  /** By default `SpanKind.INTERNAL`. */
  kind?: SpanKind;
  attributes?: Attributes;
}

/** Runs each call in a span, which is the active one until the call ends. */
export const Traced = annotation<TracedOptions>();

const tracer = following(
  () => api.trace.getTracerProvider(),
  (provider) => provider.getTracer("heddle"),
);

function inSpan(signature: Signature, { name, kind, attributes }: TracedOptions, work: () => unknown): unknown {
  const method = methodName(signature);
  const settings = {
    kind,
    attributes: { "code.function.name": method, "code.file.path": signature.file, ...attributes },
  };
  return tracer().startActiveSpan(name ?? method, settings, (span) =>
    watch(work, (failure) => {
      if (failure) {
        const { error } = failure;
        const message = errorMessage(failure);
        span.recordException(error instanceof Error ? error : message);
        span.setAttribute("error.type", errorType(failure));
        span.setStatus({ code: api.SpanStatusCode.ERROR, message });
      }
      span.end();
    }),
  );
}

@Aspect({ order: 1100 })
export class Tracing {
  @Around(MARKED)
  trace(jp: ProceedingJoinPoint, options: OptionsOf<typeof Traced>) {
    return inSpan(jp.signature, options, () => jp.proceed());
  }
}

/** Traces what a pointcut or `@Interceptors` attaches it to. It leaves to `@Traced` the methods and classes that carry it. */
@Interceptor
export class TracingInterceptor {
  @AroundInvoke
  trace(context: InvocationContext) {
    return context.binding(Traced) ? context.proceed() : inSpan(context.method, {}, () => context.proceed());
  }
}

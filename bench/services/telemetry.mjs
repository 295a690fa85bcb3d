// A synchronous method, and the real SDK on both sides. Each proof counts what reached the SDK.
const subject = (mark, body) => `class Subject { ${mark} add(i: number): number { ${body} } }
  const subject = new Subject();`;
const annotated = (name) => `import { ${name} } from "heddle/telemetry"; ${subject(`@${name}`, "return i + 1;")}`;

export default {
  Traced: {
    batch: 0,
    shared: `
      import { context, SpanStatusCode, trace } from "@opentelemetry/api";
      import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
      import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
      let ended = 0;
      const counter = { onStart() {}, onEnd() { ended++; }, async forceFlush() {}, async shutdown() {} };
      context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
      trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [counter] }));`,
    hand: `const tracer = trace.getTracer("app");
      const attributes = { "code.function.name": "Subject.add", "code.file.path": "main.ts" };
      ${subject(
        "",
        `return tracer.startActiveSpan("Subject.add", { attributes }, (span) => {
          try { return i + 1; }
          catch (error) { span.recordException(error as Error); span.setStatus({ code: SpanStatusCode.ERROR }); throw error; }
          finally { span.end(); }
        });`,
      )}`,
    heddle: annotated("Traced"),
    proof: `const spans = ended; ended = 0; return spans === calls;`,
  },
  Profiled: {
    batch: 0,
    shared: `
      import { AggregationTemporality, MeterProvider, MetricReader, type Histogram } from "@opentelemetry/sdk-metrics";
      import { metrics } from "@opentelemetry/api";
      class Reader extends MetricReader { async onForceFlush() {} async onShutdown() {} }
      const reader = new Reader({ aggregationTemporalitySelector: () => AggregationTemporality.DELTA });
      metrics.setGlobalMeterProvider(new MeterProvider({ readers: [reader] }));`,
    hand: `const durations = metrics.getMeter("app").createHistogram("duration", { unit: "s" });
      ${subject(
        "",
        `const start = performance.now();
        try { return i + 1; }
        finally { durations.record((performance.now() - start) / 1000, { "code.function.name": "Subject.add" }); }`,
      )}`,
    heddle: annotated("Profiled"),
    proof: `const { resourceMetrics } = await reader.collect();
      return (resourceMetrics.scopeMetrics[0].metrics[0].dataPoints[0].value as Histogram).count === calls;`,
  },
};

import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { context, metrics, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { AggregationTemporality, InMemoryMetricExporter } from "@opentelemetry/sdk-metrics";
import { MeterProvider, PeriodicExportingMetricReader } from "@opentelemetry/sdk-metrics";
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";
import { repository, temporaryFolder } from "../support/files.mjs";
import { node } from "../support/process.mjs";

const SOURCE = `
import { Profiled, Traced } from "heddle/telemetry";

@Traced
@Profiled
export class Shop {
  now<T>(work: () => T): T { return this.helper(work); }
  async later(work: () => unknown) { await null; return work(); }
  @Traced({ name: "pay", kind: 2, attributes: { bank: "north" } })
  @Profiled({ attributes: { bank: "north" } })
  pay() {}
  private helper<T>(work: () => T) { return work(); }
}

export class Plain {
  now() { return 1; }
  async later(work: () => unknown) { await null; return work(); }
  @Traced({ name: "own" }) @Profiled marked() {}
}

/** @Traced */
export function alone() { return 2; }
`;
const plugin = { interceptors: { "within(Plain)": ["TracingInterceptor", "ProfilingInterceptor"] } };
const { Shop, Plain, alone } = mustBuild(SOURCE, { mode: "cjs-standard", plugin }).load();
const shop = new Shop();

/** What a newly registered SDK exports for `work`. */
async function exported(work) {
  const spans = new InMemorySpanExporter();
  const exporter = new InMemoryMetricExporter(AggregationTemporality.CUMULATIVE);
  const meters = new MeterProvider({ readers: [new PeriodicExportingMetricReader({ exporter })] });
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] }));
  metrics.setGlobalMeterProvider(meters);
  try {
    await work();
    await meters.forceFlush();
    const [histogram] = exporter.getMetrics()[0].scopeMetrics[0].metrics;
    return { spans: spans.getFinishedSpans(), histogram };
  } finally {
    await meters.shutdown();
    for (const api of [context, trace, metrics]) api.disable();
  }
}

const counts = ({ dataPoints }) =>
  dataPoints.map(({ attributes, value }) => `${Object.values(attributes)} ${value.count}`);

test("methods run with no SDK, and one that starts later gets the spans of synchronous calls", async () => {
  assert.is(
    shop.now(() => 1),
    1,
  );
  const { spans, histogram } = await exported(() => assert.equal([shop.now(() => 1), alone()], [1, 2]));
  assert.equal(
    spans.map(({ name }) => name),
    ["Shop.now", "alone"],
  );
  assert.equal(spans[0].attributes, { "code.function.name": "Shop.now", "code.file.path": "main.ts" });
  assert.is(spans[0].status.code, SpanStatusCode.UNSET);
  assert.equal(counts(histogram), ["Shop.now 1"]);
});

test("interleaved calls keep their own parents across await", async () => {
  const order = (id, wait) =>
    shop.later(async () => {
      trace.getActiveSpan().updateName(`order ${id}`);
      await sleep(wait);
      shop.now(() => trace.getActiveSpan().updateName(`item ${id}`));
    });
  const { spans } = await exported(() => Promise.all([order(1, 5), order(2, 0)]));
  const parentOf = (child) => spans.find((span) => span.spanContext().spanId === child.parentSpanContext?.spanId)?.name;
  assert.equal(spans.map((span) => `${span.name} in ${parentOf(span)}`).toSorted(), [
    "item 1 in order 1",
    "item 2 in order 2",
    "order 1 in undefined",
    "order 2 in undefined",
  ]);
});

test("whatever is thrown is recorded, and reaches the caller unchanged", async () => {
  class SoldOut extends Error {}
  const [error, odd] = [new SoldOut("no hats"), Object.create(null)];
  const { spans, histogram } = await exported(async () => {
    assert.throws(
      () =>
        shop.now(() => {
          throw error;
        }),
      (thrown) => thrown === error,
    );
    assert.is(await shop.later(() => Promise.reject(error)).catch((thrown) => thrown), error);
    assert.is(await shop.later(() => Promise.reject(odd)).catch((thrown) => thrown), odd);
  });
  assert.equal(spans[1].status, { code: SpanStatusCode.ERROR, message: "no hats" });
  assert.equal(
    spans.map(({ attributes, events }) => [attributes["error.type"], events[0].attributes["exception.message"]]),
    [
      ["SoldOut", "no hats"],
      ["SoldOut", "no hats"],
      ["_OTHER", "[object Object]"],
    ],
  );
  assert.equal(counts(histogram), ["Shop.now,SoldOut 1", "Shop.later,SoldOut 1", "Shop.later,_OTHER 1"]);
});

test("a method's options replace its class's", async () => {
  const { spans, histogram } = await exported(() => shop.pay());
  assert.equal(
    spans.map(({ name, kind, attributes }) => [name, kind, attributes.bank]),
    [["pay", SpanKind.CLIENT, "north"]],
  );
  assert.equal(counts(histogram), ["Shop.pay,north 1"]);
});

test("a duration is in seconds, and lasts until the promise settles", async () => {
  let inner, outer;
  const { histogram } = await exported(async () => {
    const start = performance.now();
    await shop.later(async () => {
      const begun = performance.now();
      await sleep(5);
      inner = performance.now() - begun;
    });
    outer = performance.now() - start;
  });
  const { sum } = histogram.dataPoints[0].value;
  assert.equal([histogram.descriptor.name, histogram.descriptor.unit], ["heddle.method.duration", "s"]);
  assert.ok(inner / 1000 <= sum && sum <= outer / 1000, `${inner} ms, ${sum} s, ${outer} ms`);
});

test("a lazy thenable is returned without being started", () => {
  // oxlint-disable-next-line unicorn/no-thenable -- it stands for a query builder
  const query = { then: () => assert.unreachable("The query was started") };
  assert.is(
    shop.now(() => query),
    query,
  );
});

test("a pointcut attaches both, and an annotated method still counts once", async () => {
  const plain = new Plain();
  const { spans, histogram } = await exported(async () => {
    assert.is(await plain.later(() => plain.now() + 1), 2);
    plain.marked();
  });
  assert.equal(
    spans.map(({ name }) => name),
    ["Plain.now", "Plain.later", "own"],
  );
  assert.is(spans[0].parentSpanContext.spanId, spans[1].spanContext().spanId);
  assert.equal(counts(histogram), ["Plain.now 1", "Plain.later 1", "Plain.marked 1"]);
});

test("without @opentelemetry/api, the import says what to install", async () => {
  const cwd = temporaryFolder();
  for (const part of ["package.json", "dist/runtime", "dist/services"])
    fs.cpSync(path.join(repository, part), path.join(cwd, "node_modules/heddle", part), { recursive: true });
  const { ok, stderr } = await node(["-e", `require("heddle/telemetry")`], { cwd });
  assert.not(ok);
  assert.match(stderr, "Error: heddle/telemetry needs the package @opentelemetry/api. Run: npm install");
});

test.run();

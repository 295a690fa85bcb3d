import { test } from "uvu";
import * as assert from "uvu/assert";
import { prints, refuses } from "../beans/program.mjs";
import { build, mustBuild } from "../support/build.mjs";
import { succeed } from "../support/process.mjs";
import { INTERCEPTING, labelling, withMarkers } from "./program.mjs";

const PROGRAM = `${INTERCEPTING} import { annotation, Around, type ProceedingJoinPoint } from "heddle";
  const Bound = annotation();
  ${labelling("Early", "{ bindings: [Bound], order: 1 }")} ${labelling("Off", "{ bindings: [Bound] }")}
  ${labelling("Trace")} ${labelling("Outer")}
  @Aspect({ order: 2 }) class Late { @Around("execution(* Shop.buy())") wrap(jp: ProceedingJoinPoint) { return "Late " + jp.proceed(); } }
  @Aspect class Quiet { @Before("execution(* Shop.buy())") note() { log("noise"); } }
  interface Mailer { readonly kind: string }
  @Singleton @Primary class Smtp implements Mailer { kind = "smtp"; }
  @Singleton({ name: "spare" }) class Fake implements Mailer { kind = "fake"; }
  @Singleton class Shop {
    @Inject field!: Mailer;
    @Inject other!: Mailer;
    constructor(readonly mailer: Mailer, readonly later: Provider<Mailer>) {}
    @Bound buy() { return "buy"; }
  }`;

test("the options attach, choose, switch off and reorder", () =>
  prints(
    `${PROGRAM}
    class Plain { run() { return "plain"; } }
    const shop = (await createContainer()).get(Shop);
    log(shop.buy(), new Plain().run());
    log(shop.mailer.kind, shop.later.get().kind, shop.field.kind, shop.other.kind);`,
    ["Outer Trace Late Early buy plain", "fake fake fake smtp"],
    {
      plugin: {
        defaultInterceptors: ["Outer"],
        interceptors: { "execution(* Shop.*(..))": ["Trace"] },
        inject: { "Shop.mailer": "Fake", "Shop.later": "spare", "Shop.field": "Fake" },
        disable: ["Quiet", "Off"],
        order: { Early: 3 },
      },
    },
  ));

test("a pointcut attaches to methods only, and an interceptor attached twice runs once", () =>
  prints(
    `${INTERCEPTING}
    @Interceptor class Trace { @AroundInvoke wrap(c: InvocationContext) { log(c.method.name); return c.proceed(); } }
    @Singleton({ initMethod: "init" }) class Shop {
      constructor() {}
      @PostConstruct up() {}
      init() {}
      get size() { return 1; }
      buy() {}
      @Interceptors(Trace) sell() {}
    }
    const shop = (await createContainer()).get(Shop);
    shop.size, shop.buy(), shop.sell();`,
    ["buy", "sell"],
    { plugin: { interceptors: { "within(Shop)": ["Trace"], "execution(* buy())": ["Trace"] } } },
  ));

test("every name that matches nothing is an error", () => {
  const plugin = {
    defaultInterceptors: ["Outr", "Late"],
    interceptors: { "within(Shop)": ["Trase"], "within(Shap)": ["Trace"], "execution(* Shop.z*())": ["Trace"] },
    inject: { "Shop.mailr": "Fake", "Shop.mailer": "Fak", "Shop.field": "Shop" },
    disable: ["Quit"],
    order: { Erly: 1, Trace: 1 },
  };
  const { errors, report } = build(withMarkers(PROGRAM.replace(INTERCEPTING, "")), { plugin });
  const expected = [/Outr.*Outer/s, /Late/, /Trase.*Trace/s, /Shap.*Shop/s, /Shop\.z\*/, /Shop\.mailr.*Shop\.mailer/s];
  expected.push(/Fak\b.*Fake/s, /Shop\.field.*not Mailer/, /Quit.*Quiet/s, /Erly.*Early/s, /"order".*Trace/);
  for (const pattern of expected) assert.is(errors.filter(({ message }) => pattern.test(message)).length, 1, report);
  assert.is(errors.length, expected.length, report);
});

test("a name that two classes have needs its folder", () => {
  const files = {
    "src/a/trace.ts": INTERCEPTING + labelling("Trace"),
    "src/b/trace.ts": INTERCEPTING + labelling("Trace"),
  };
  refuses(files, [/a\.Trace.*b\.Trace/s], { plugin: { defaultInterceptors: ["Trace", "b.Trace"] } });
});

test("a production build has nothing of what only development attaches", async () => {
  const sources = {
    "src/tracing.ts": withMarkers(`
      import { Shop } from "./shop.js";
      ${labelling("Tracer")}
      @Aspect export class TraceCalls { @Before("execution(* Shop.*(..))") note() { log("called"); } }`),
    "src/shop.ts": `import { Singleton } from "heddle"; @Singleton export class Shop { buy() { return "buy"; } }`,
    "src/main.ts": `import { createContainer } from "heddle"; import { Shop } from "./shop.js";
      console.log((await createContainer()).get(Shop).buy());`,
  };
  const development = mustBuild(sources, { plugin: { interceptors: { "within(Shop)": ["Tracer"] } } });
  assert.is(await succeed(development.run()), "called\nTracer buy\n");
  const production = mustBuild(sources, { plugin: { disable: ["TraceCalls"] } });
  assert.is(production.report, "");
  const untraced = mustBuild({ "src/shop.ts": sources["src/shop.ts"], "src/main.ts": sources["src/main.ts"] });
  for (const file of ["dist/main.js", "dist/shop.js"]) assert.is(production.outputs[file], untraced.outputs[file]);
});

test.run();

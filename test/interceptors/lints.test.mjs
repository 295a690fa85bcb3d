import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";
import { INTERCEPTING } from "./program.mjs";

const PRELUDE = `${INTERCEPTING} import {
  annotation, Around, Aspect, Before, PostConstruct, PreDestroy, Singleton, type JoinPoint, type ProceedingJoinPoint,
} from "heddle";
type C = InvocationContext;
class Pass { @AroundInvoke wrap(c: C) { return c.proceed(); } }
@Interceptor class Born { @PostConstruct up(c: C) { return c.proceed(); } }
`;

/** A line that ends in `// CODE` must get that diagnostic, and no other line may get any. */
function reports(body, settings) {
  const source = PRELUDE + body;
  const lines = source.split("\n");
  const expected = lines.filter((line) => /\/\/ \d{6}$/.test(line)).map((line) => `${line.slice(-6)} ${line.trim()}`);
  const { diagnostics, report } = build(source, settings);
  const found = diagnostics
    .toSorted((a, b) => a.line - b.line)
    .map(({ code, line }) => `${code} ${lines[line - 1]?.trim()}`);
  assert.equal(found, expected, report);
}

test("what never proceeds", () =>
  reports(`
    declare function retry(c: C): unknown;
    class Stops { @AroundInvoke wrap(c: C) { return c.parameters[0]; } } // 770406
    class Blind { @AroundInvoke wrap() {} } // 770406
    class Halts { @PreDestroy down(c: C) { console.log(c.target); } } // 770406
    class Meant {
      // heddle-ignore
      @AroundInvoke
      wrap(c: C) {}
    }
    class HandsOn { @AroundInvoke wrap(c: C) { return retry(c); } }
    class Unpacks { @AroundInvoke wrap({ proceed }: C) { return proceed(); } }
    class Defers { @AroundInvoke wrap(c: C) { return [0].map(() => c.proceed())[0]; } }
    class Indexes { @AroundInvoke wrap(c: C) { return c["proceed"](); } }
    class Heir extends Stops {}
    @Singleton @Interceptors(Stops, Blind, Halts, Meant, HandsOn, Unpacks, Defers, Indexes, Heir) class Shop { buy(): unknown { return 1; } }
    class Own { @AroundInvoke wrap(c: C) {} run() {} } // 770406
    @Aspect class Stub { @Around("execution(* Shop.buy())") wrap(jp: ProceedingJoinPoint) { return jp.args; } } // 770406`));

test("lifecycle interceptors that would not run", () =>
  reports(`
    const Tracked = annotation();
    @Interceptor({ bindings: [Tracked] }) class Tracker { @AroundConstruct make(c: C) { c.proceed(); } }
    @Singleton class A { @Interceptors(Born) run() {} } // 770405
    @Singleton class B { @Tracked run() {} } // 770405
    @Interceptors(Born) class NoBean {} // 770405
    @Singleton @Tracked @Interceptors(Born) class Fine { @Tracked @Interceptors(Born, Pass) run() {} }
    @Interceptors(Born) class Base {}
    @Singleton class Derived extends Base {}`));

test("bindings that nothing uses", () =>
  reports(`
    const Idle = annotation(), Bound = annotation(), Named = annotation(), Read = annotation<number>(), Lone = annotation();
    const Whole = annotation({ implies: [Bound] });
    @Interceptor({ bindings: [Bound] }) class Reads { @AroundInvoke wrap(c: C) { c.binding(Read); return c.proceed(); } }
    @Interceptor({ bindings: [Lone] }) class Unused extends Pass {} // 770301
    @Aspect class Notes { @Before("@annotation(Named)") note() {} }
    const Made = annotation(), Size = annotation<number>();
    @Interceptor({ bindings: [Made] }) class Makes { @AroundConstruct make(c: C) { c.binding(Size); c.proceed(); } }
    @Singleton @Made @Size(1) class Pool {}
    class Shop {
      @Idle a() {} // 770407
      @Whole b() {}
      @Named c() {}
      @Bound @Read(1) d() {}
      // heddle-ignore
      @Idle e() {}
    }`));

test("a wildcard with no parentheses may stand for an annotation too", () =>
  reports(`const Audited = annotation();
    class Shop { @Audited buy() {} }
    @Aspect class Notes { @Before("execution(@Audit* * *(..))") note() {} }`));

test("an annotation that names a scope is in use", () =>
  reports(`import { Scope, Transient, type CustomScope, type ScopedBean } from "heddle";
    const Fresh = annotation();
    @Singleton @Scope(Fresh) class Makes implements CustomScope { get(bean: ScopedBean) { return bean.create().instance; } }
    @Transient @Fresh class Cart {}`));

test("a constructor that advice adds would change a decorator's metadata", () =>
  reports(
    `declare const Theirs: ClassDecorator;
    class Base { constructor(readonly size: number) {} }
    @Theirs class Implied extends Base {} // 770314
    @Theirs class Written extends Base { constructor(size: number) { super(size); } }
    class Bare extends Base {}
    @Aspect class Notes { @Before("execution(Base+.new(..))") note() {} }`,
    { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
  ));

test("switching an interceptor off leaves its annotations in use", () =>
  reports(
    `const Bound = annotation(), Read = annotation<number>();
    @Interceptor({ bindings: [Bound] }) class Reads { @AroundInvoke wrap(c: C) { c.binding(Read); return c.proceed(); } }
    class Shop { @Bound @Read(1) buy() {} }`,
    { plugin: { disable: ["Reads"] } },
  ));

test("advice that calls what it advises", () =>
  reports(`
    class Shop { buy() {} size() { return 1; } }
    class Other { buy() {} }
    @Aspect class Audit {
      @Before("execution(* Shop.buy())") loops(jp: JoinPoint<Shop>) { jp.target.buy(); } // 770408
      @Before("execution(* Shop.buy())") may(jp: JoinPoint<Shop>) { if (Math.random() > 2) jp.target.buy(); } // 770409
      @Before("execution(* Shop.buy())") fine(jp: JoinPoint<Shop>) { jp.target.size(); new Other().buy(); }
      @Before("execution(* Shop.buy()) && !cflowbelow(execution(* Shop.buy()))") guarded() { new Other().buy(); }
    }
    class Peek { @AroundInvoke wrap(c: C) { (c.target as Cart).size(); return c.proceed(); } } // 770408
    class Safe { @AroundInvoke wrap(c: C) { (c.target as Cart).free(); return c.proceed(); } }
    @Interceptors(Peek, Safe) class Cart { size() {} @ExcludeClassInterceptors free() {} }
    class Own { @AroundInvoke wrap(c: C) { this.log(); return c.proceed(); } log() {} } // 770408`));

test("interceptors that are declared or attached wrongly", () =>
  reports(`
    class Empty {} // 770404
    abstract class Vague extends Pass {}
    class Greedy { @AroundInvoke wrap(c: C, more: number) { return c.proceed(); } } // 770404
    class Waits { @AroundInvoke async wrap(c: C) { return c.proceed(); } } // 770302
    class Yields { @AroundInvoke *wrap(c: C) { yield c.proceed(); } } // 770010
    @Interceptors(Empty, Greedy) class A { run() {} }
    @Interceptors(Vague) class B { run() {} } // 770404
    class D { @Interceptors(Waits) run() { return 1; } }
    class D2 { @Interceptors(Yields) run() { return 1; } }
    @Singleton class Self { @AroundConstruct make(c: C) { c.proceed(); } } // 770011
    class Unmarked { @PostConstruct up(c: C) { c.proceed(); } } // 770011
    @Singleton class Hook { @Interceptors(Pass) @PostConstruct up() {} } // 770012
    @Singleton({ initMethod: "up" }) class Init { @Interceptors(Pass) up() {} } // 770404
    const Bound = annotation();
    @Interceptor({ bindings: [Bound] }) class Binds extends Pass {}
    @Singleton class Up { @Bound @PostConstruct up() {} @Bound run() {} } // 770404
    class Size { @Bound get size() { return 1; } } // 770404
    class Getter { @Interceptors(Pass) get size() { return 1; } } // 770010
    class Field { @Interceptors(Pass) size = 1; } // 770010
    class Static { @AroundInvoke static wrap(c: C) { return c.proceed(); } } // 770010
    @Aspect @Interceptors(Pass) class Advises { @Before("execution(* A.run())") note() {} } // 770012`));

test.run();

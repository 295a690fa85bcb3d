// One program with every kind of thing that `explain` and `match` can be asked about.
export const PLUGIN = {
  defaultInterceptors: ["Everywhere"],
  interceptors: { "execution(* Shop.refund(..))": ["Attached"] },
  inject: { "Shop.archive": "Disk" },
  disable: ["Off"],
};

export const APP = {
  "src/aspects.ts": `import { After, AfterReturning, annotation, Around, AroundInvoke, Aspect, Before } from "heddle";
import { Interceptor, Pointcut, type InvocationContext, type ProceedingJoinPoint } from "heddle";
export const Audited = annotation();
export const Safe = annotation();
export class Rules {
  @Pointcut("execution(* buy(..)) || execution(* refund(..))") private writes() {}
  @Pointcut("within(Shop) && writes()") shop() {}
}
@Aspect({ order: 1 })
export class Timing {
  @Around("Rules.shop()") time(jp: ProceedingJoinPoint) { return jp.proceed(); }
  @AfterReturning("execution(* Shop.buy(..))") count(result: number) { this.helper(); }
  helper() {}
}
@Aspect({ order: 2 })
export class Audit {
  @Before("execution(* Shop.*(..)) && args(string)") text() {}
  @After("@annotation(Audited)") record() {}
  @Before("execution(get * Shop.size()) || execution(Shop.new(..)) || execution(function * addTax(..))") odd() {}
  @Before("set(* Shop.total) || call(* Shop.#stock(..))") sites() {}
  @Before("execution(* Base.open()) && target(Shop)") opened() {}
}
@Aspect
export class Off { @Before("execution(* *(..))") never() {} }
@Interceptor
export class Everywhere { @AroundInvoke wrap(context: InvocationContext) { return context.proceed(); } }
@Interceptor
export class Attached { @AroundInvoke wrap(context: InvocationContext) { return context.proceed(); } }
@Interceptor
export class Listed { @AroundInvoke wrap(context: InvocationContext) { return context.proceed(); } }
@Interceptor({ bindings: [Safe], order: 5 })
export class Guard { @AroundInvoke wrap(context: InvocationContext) { return context.proceed(); } }
`,
  "src/shop.ts": `import { AroundInvoke, Interceptors, PostConstruct, PreDestroy, Singleton } from "heddle";
import type { InvocationContext, Named, Provider, Qualified } from "heddle";
import { Audited, Listed, Safe } from "./aspects.js";
import type { Clock, Fast, Mailer, Store } from "./parts.js";
export class Base { open() {} }
export class Stall extends Base {}
@Singleton @Interceptors(Listed)
export class Shop extends Base {
  total = 0;
  constructor(
    mailer: Mailer,
    spare: Provider<Named<Mailer, "pigeon">>,
    quick: Qualified<Mailer, typeof Fast>,
    store: Store,
    archive: Store,
    clock: Clock,
  ) { super(); }
  @PostConstruct ready() {}
  @PreDestroy stop() {}
  @Audited @Safe
  buy(item: string | number): string {
    this.#stock();
    return "ok";
  }
  refund(id: number) {}
  get size() { return 1; }
  #stock() {}
  @AroundInvoke own(context: InvocationContext) { return context.proceed(); }
}
export function addTax(net: number) { return net; }
`,
  "src/parts.ts": `import { Alternative, Configuration, Primary, Produces, qualifier, Singleton } from "heddle";
export const Fast = qualifier();
export interface Mailer { send(): Promise<void> }
export interface Store {}
export class Clock {}
@Singleton @Primary export class Smtp implements Mailer { async send() {} }
@Singleton export class Pigeon implements Mailer { async send() {} }
@Singleton @Fast export class Push implements Mailer { async send() {} }
@Singleton export class Disk implements Store {}
@Singleton @Alternative export class Memory implements Store {}
@Configuration export class Setup { @Produces clock(): Clock { return new Clock(); } }
`,
  "src/old/stall.ts": "export class Stall { open() {} }\n",
  "src/new/stall.ts": "export class Stall { open() {} }\n",
  "src/main.ts": `import { createContainer, provide } from "heddle";
import { Clock, Memory } from "./parts.js";
import { Shop } from "./shop.js";
const app = await createContainer({ alternatives: [Memory] });
app.get(Shop);
await createContainer({ parent: app, beans: [Shop], overrides: [provide<Clock>(new Clock())] });
`,
};

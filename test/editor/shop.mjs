export const SHOP = {
  "src/mail.ts": `import { Configuration, Primary, Produces, Singleton, Transient } from "heddle";
export interface Mailer { send(to: string): void }
@Singleton @Primary export class Smtp implements Mailer { send(to: string) {} }
@Transient export class Pigeon implements Mailer { send(to: string) {} }
export interface Clock { now(): number }
@Configuration export class Parts { @Produces clock(): Clock { return { now: () => 0 }; } }
export interface Ledger { add(): void }
@Singleton export class Book implements Ledger { add() {} }
`,
  "src/shop.ts": `import { annotation, Inject, type Provider, Singleton, type Value } from "heddle";
import type { Book, Clock, Ledger, Mailer } from "./mail.js";
export const Audited = annotation();
@Singleton export class Shop {
  @Inject clock!: Clock;
  constructor(
    private mailer: Mailer,
    readonly later: Provider<Ledger>,
    readonly all: Mailer[],
    readonly book: Book,
    readonly size: Value<number, "shop.size">,
  ) {}
  /** Sells one. */
  @Audited() buy(item: unknown) { this.mailer.send("a"); }
  plain(count: number) {}
}
`,
  "src/aspects.ts": `import { After, AfterReturning, Around, Aspect, Before, Pointcut, type ProceedingJoinPoint } from "heddle";
const SELLING = "execution(* Shop.buy(..))";
export class Rules { @Pointcut("@annotation(Audited)") audited() {} }
@Aspect({ order: 1 }) export class Outer {
  @Around(SELLING) time(jp: ProceedingJoinPoint) { return jp.proceed(); }
  @After("Rules.audited()") last() {}
}
@Aspect({ order: 2 }) export class Inner {
  @Before(SELLING + " && args(item)") check(item: string) {}
  @AfterReturning(\`\${SELLING} && within(\\u0053hop)\`) done() {}
  @Before("execution(* Smtp.send(..))") post() {}
  @Before("call(* Mailer.send(..))") calling() {}
  @Pointcut("execution(* se*(..)) && bean(pigeon)") wild() {}
}
`,
  "src/till.ts": `import { Singleton } from "heddle";
export function count(): number { let total = 1; return total; }
@Singleton export class Till { sum(): number { let sum = 1; return sum; } }
`,
  "src/main.ts": `import { createContainer } from "heddle";
import type { Mailer } from "./mail.js";
import { Shop } from "./shop.js";
const app = await createContainer();
app.get(Shop).buy("hat");
app.get<Mailer>();
app.getAll<Mailer>();
`,
};

export const KINDS = `import { AroundInvoke, Aspect, Before, Interceptors, type InvocationContext } from "heddle";
import { Lock } from "heddle/concurrency";
export class Guard { @AroundInvoke check(context: InvocationContext) { return context.proceed(); } }
export class Base {
  stock = 1;
  constructor() {}
  pick(one: string): void;
  pick(one: number): void;
  pick(one: unknown) { this.#hide(); }
  #hide() {}
  get level() { return 1; }
  grow() {}
  @Interceptors(Guard) guarded() {}
  @Lock("write") async locked() {}
}
export class Heir extends Base { override grow() { super.grow(); } }
export function tax(amount: number) {}
export function use(base = new Base()) { base.pick(base.level); base.stock = 2; base?.grow(); tax(1); }
@Aspect export class Watch {
  @Before("execution(Base.new(..)) || execution(* pick(..)) || execution(* #hide()) || execution(get * level())" +
    "|| execution(* grow()) || execution(function * tax(..)) || set(* Base.stock)") see() {}
}
`;

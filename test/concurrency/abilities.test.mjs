// The general abilities on which the service rests, used as any program may use them.
import { test } from "uvu";
import { prints, refuses } from "../beans/program.mjs";

const SCOPES = `import { annotation, Scope, type CustomScope, type Lease, type ScopedBean } from "heddle";\n`;

test("an annotation that implies a lifetime makes a bean, and passes its options on", () =>
  prints(
    `import { annotation } from "heddle";
const Service = annotation<{ name?: string }>({ implies: [Singleton] });
const Repository = annotation({ implies: [Service] });
const Command = annotation({ implies: [Transient] });
@Service({ name: "till" }) class Checkout {}
@Repository class Orders {}
@Command class Pay {}
void createContainer().then((app) =>
  log(app.lookup("till") === app.get(Checkout), app.get(Orders) === app.get(Orders), app.get(Pay) === app.get(Pay)));`,
    ["true true false"],
  ));

test("a scope decides what is injected, knows the members, and what it keeps goes with the container in order", () =>
  prints(
    `${SCOPES}
const PerTenant = annotation<{ label: string }>({ implies: [Transient] });
const Cost = annotation<number>();
const label = "ledger".toUpperCase();
let tenant = "a";

@Singleton @Scope(PerTenant)
class Tenants implements CustomScope<{ label: string }> {
  readonly leases = new Map<string, Lease>();
  get(bean: ScopedBean<{ label: string }>) {
    if (this.leases.size === 0)
      log(bean.name, bean.type.name, bean.options.label, bean.members.map((one) => [one.name, one.isMethod, one.isAsync, one.binding(Cost)].join(":")));
    if (!this.leases.has(tenant)) this.leases.set(tenant, bean.create());
    return this.leases.get(tenant)?.instance;
  }
}
@Singleton class Disk { @PreDestroy stop() { log("disk"); } }
@Transient class Pen { @PreDestroy stop() { log("pen"); } }
@PerTenant({ label }) @Cost(1)
class Ledger {
  owner = tenant;
  constructor(private disk: Disk, private pen: Pen) {}
  @Cost(label.length) async post() {}
  @PreDestroy stop() { log("ledger", this.owner); }
}
@Singleton class Clerk {
  constructor(readonly ledgers: Provider<Ledger>) {}
  @PreDestroy stop() { log("clerk"); }
}
void createContainer().then(async (app) => {
  const { ledgers } = app.get(Clerk);
  const first = ledgers.get();
  const unknown: new (...args: any[]) => unknown = Ledger;
  log(first === ledgers.get(), first === app.get(unknown));
  tenant = "b";
  log(ledgers.get().owner);
  const lease = app.get(Tenants).leases.get("a");
  await Promise.all([lease?.destroy(), lease?.destroy()]);
  await app.close();
});`,
    [
      "ledger Ledger LEDGER owner:false:false:,post:true:true:6,stop:true:false:1",
      "true true",
      "b",
      "ledger a",
      "pen",
      "clerk",
      "ledger b",
      "pen",
      "disk",
    ],
  ));

test("a scope that cannot work does not build", () =>
  refuses(
    `${SCOPES}
const Mine = annotation({ implies: [Transient] });
@Singleton @Scope(Mine) class NoScope {}
@Singleton @Scope(Mine) class First implements CustomScope { get() {} }
@Singleton @Scope(Mine) class Second implements CustomScope { get() {} }
@Mine class Factory { @Produces made(): Date { return new Date(); } }
@Mine class Ear { @Observes private hear(event: Date) {} }
void createContainer();`,
    [/is no CustomScope/, /already has a scope/, /no one instance/, /Make it public/],
  ));

test("events and child containers go through the scope too", () =>
  prints(
    `import { Stateful, Stateless } from "heddle/concurrency";
class Ring {}
@Stateless({ max: 1 }) class Door {
  #rings = 0;
  @Observes async hear(ring: Ring) { log("ring", ++this.#rings); }
}
@Singleton class Bell { constructor(readonly rings: Emitter<Ring>) {} }
@Stateful class Guest { async leave() {} @PreDestroy stop() { log("gone"); } }
void createContainer({ beans: [Door, Bell, Guest] }).then(async (parent) => {
  await parent.get(Bell).rings.fireAsync(new Ring());
  await parent.get(Door).hear(new Ring());
  const child = await createContainer({ parent, beans: [Guest, Door] });
  const [guest, door] = [child.get(Guest), child.get(Door)];
  await child.close();
  await fails(() => guest.leave());
  await fails(() => door.hear(new Ring()));
});`,
    ["ring 1", "ring 2", "gone", /destroyed with its container/, /after its container closed/],
  ));

test("lifecycle() selects what a container calls", () =>
  prints(
    `import type { JoinPoint } from "heddle";
@Aspect class Spy {
  @Before("within(Pump) && lifecycle()") own(jp: JoinPoint) { log("lifecycle", jp.signature.name); }
  @Before("within(Pump) && !lifecycle()") other(jp: JoinPoint) { log("business", jp.signature.name); }
}
@Singleton({ initMethod: "prime", destroyMethod: "drain" })
class Pump {
  @Inject connect(spy: Spy) {}
  @PostConstruct start() {}
  prime() {}
  run() {}
  @PreDestroy stop() {}
  drain() {}
}
void createContainer().then((app) => (app.get(Pump).run(), app.close()));`,
    ["lifecycle connect", "lifecycle start", "lifecycle prime", "business run", "lifecycle stop", "lifecycle drain"],
  ));

test.run();

// Random bean graphs as data and as source, and a judge of them that shares no code with the compiler.
import { seeded } from "../support/random.mjs";
import { IMPORTS } from "./wired.mjs";

const INTERFACES = ["I0", "I1", "I2"];
const MARKERS = { singleton: "Singleton", transient: "Transient", request: "RequestScoped" };

/** Most requests that would spoil the graph are dropped, or hardly any graph would be valid. */
export function randomGraph(seed) {
  const { chance, pick, several } = seeded(seed);
  const beans = several(4, 9, (index) => ({
    id: `B${index}`,
    name: chance(0.2) ? `n${chance(0.4) ? 0 : index}` : undefined,
    scope: pick(["singleton", "singleton", "singleton", "transient", "transient", "request"]),
    interfaces: INTERFACES.filter(() => chance(0.3)),
    isProduced: chance(0.25),
    isPrimary: chance(0.2),
    isQualified: chance(0.15),
    isAsync: chance(0.2),
    requests: [],
  }));
  const carelessness = pick([0, 0, 0.15]);
  for (let tries = 0; tries < beans.length * 5; tries++) {
    const [asker, target] = [pick(beans), pick(beans)];
    const form = pick(["plain", "plain", "plain", "optional", "list", "provider"]);
    const isNamed = form !== "list" && !target.isQualified && chance(0.2);
    const before = faultsOf(beans).size;
    asker.requests.push({
      form,
      type: chance(0.5) ? target.id : pick(INTERFACES),
      name: isNamed ? nameOf(target) : undefined,
      isQualified: !isNamed && chance(target.isQualified ? 0.8 : 0.05),
      place: asker.isProduced ? "parameter" : pick(["parameter", "parameter", "field", "method"]),
    });
    if (faultsOf(beans).size > before && !chance(carelessness)) asker.requests.pop();
  }
  return beans;
}

export const nameOf = ({ id, name }) => name ?? id.toLowerCase();

/** The beans that answer a request, or the name of what is wrong with it. */
export function answer(beans, request) {
  const { form, type, name, isQualified } = request;
  // As in Spring, a bean is given itself only when nothing else fits, and is never in its own list.
  const isOther = (bean) => !bean.requests.includes(request);
  const typed = beans.filter((bean) => bean.id === type || bean.interfaces.includes(type));
  if (form === "list") return typed.filter((bean) => isOther(bean) && (bean.isQualified || !isQualified));
  const chosen = typed.filter((bean) => (name ? nameOf(bean) === name : bean.isQualified === isQualified));
  const fitting = chosen.some(isOther) ? chosen.filter(isOther) : chosen;
  if (fitting.length === 0) return form === "optional" ? [] : "missing";
  const preferred = fitting.length > 1 ? fitting.filter((bean) => bean.isPrimary) : fitting;
  return preferred.length === 1 ? preferred : "ambiguous";
}

const targets = (beans, requests) => requests.flatMap((request) => answer(beans, request)).filter((one) => one.id);

/** All that `bean` holds, directly or by way of beans that pass `through`. */
export function heldBy(beans, bean, through = () => true) {
  const direct = ({ requests }) =>
    targets(
      beans,
      requests.filter(({ form }) => form !== "provider"),
    );
  const held = new Set(direct(bean));
  for (const one of held) if (through(one)) for (const next of direct(one)) held.add(next);
  return [...held];
}

export function faultsOf(beans) {
  const faults = new Set();
  const isLate = ({ scope }) => scope !== "singleton";
  const mustWait = (bean) =>
    isLate(bean) && [bean, ...heldBy(beans, bean, isLate).filter(isLate)].some((one) => one.isAsync);
  if (new Set(beans.map(nameOf)).size < beans.length) faults.add("duplicate");
  for (const bean of beans) {
    if (heldBy(beans, bean).includes(bean)) faults.add("cycle");
    if (!isLate(bean) && heldBy(beans, bean, isLate).some(({ scope }) => scope === "request")) faults.add("captive");
    for (const request of bean.requests) {
      const found = answer(beans, request);
      if (typeof found === "string") faults.add(found);
      else if (request.form === "provider" && found.some(mustWait)) faults.add("waits");
    }
  }
  return faults;
}

function declarationOf({ form, type, name, isQualified }, index) {
  const narrowed = name ? `Named<${type}, "${name}">` : isQualified ? `Qualified<${type}, typeof Q>` : type;
  return `r${index}: ${{ list: `${narrowed}[]`, provider: `Provider<${narrowed}>` }[form] ?? narrowed}`.replace(
    ":",
    form === "optional" ? "?:" : ":",
  );
}

function beanSource(bean) {
  const { id, name, scope, interfaces, isAsync, requests } = bean;
  const at = (place) =>
    requests
      .map((request, index) => ({ ...request, index, text: declarationOf(request, index) }))
      .filter((request) => request.place === place)
      .toSorted((a, b) => (a.form === "optional") - (b.form === "optional"));
  const parameters = (place) =>
    at(place)
      .map(({ text }) => text)
      .join(", ");
  const keep = (place, from = "", into = "this") =>
    at(place)
      .map(({ index }) => `${into}.got[${index}] = ${from}r${index};`)
      .join(" ");
  const marks = `${bean.isPrimary ? "@Primary" : ""} ${bean.isQualified ? "@Q" : ""}`;
  const head = `class ${id} ${interfaces.length > 0 ? `implements ${interfaces}` : ""} { id = "${id}"; got: unknown[] = [];`;
  const [async, pause] = isAsync ? ["async", "await new Promise(setImmediate);"] : ["", ""];
  const named = name ? `name: "${name}"` : "";
  if (bean.isProduced)
    return `${head} }
@Configuration class Make${id} {
  @Produces({ scope: "${scope}", ${named} }) ${marks} ${async} ${id.toLowerCase()}(${parameters("parameter")}) {
    const made = new ${id}(); ${keep("parameter", "", "made")} ${pause} ready.push(made); return made;
  }
  @Disposes ${bean.isQualified ? "@Q" : ""} end(made: ${id}) { destroyed.push(made); }
}`;
  return `@${MARKERS[scope]}({ ${named} }) ${marks} ${head}
  ${at("field")
    .map(({ text }) => `@Inject ${text.replace(/(\d):/, "$1!:")};`)
    .join(" ")}
  constructor(${parameters("parameter")}) { ${keep("parameter")} ${keep("field", "this.")} }
  @Inject use(${parameters("method")}) { ${keep("method")} }
  @PostConstruct ${async} up() { ${pause} ready.push(this); }
  @PreDestroy ${async} down() { ${pause} destroyed.push(this); }
}`;
}

export function sourceOf(beans) {
  const asked = beans.map(({ id, isQualified }) => `c.getAsync<${isQualified ? `Qualified<${id}, typeof Q>` : id}>()`);
  return `${IMPORTS} const Q = qualifier(); export const ready: unknown[] = [], destroyed: unknown[] = [];
${INTERFACES.map((name) => `interface ${name} { id: string }`).join(" ")}
${beans.map(beanSource).join("\n")}
export async function main(inspect: () => void) {
  const c = await createContainer();
  await c.runInScope(async () => { await Promise.all([${asked}, ${asked}]); inspect(); });
  await c.close();
}`;
}

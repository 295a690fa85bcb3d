/** Works out how one bean is declared to its container. */
import type { Member } from "../../model/declarations.js";
import { supertypesOf } from "../../model/hierarchy.js";
import { matchesGlob } from "../../pointcut/glob.js";
import {
  priorityOf,
  requestsOf,
  type Bean,
  type ClassRecipe,
  type Invocation,
  type ProducerRecipe,
} from "../../wiring/bean.js";
import { DISPOSE } from "../../model/lifecycle.js";
import { needsOf, ownerOf, type Node } from "../../wiring/graph.js";
import { provisionKey } from "../../wiring/provisions.js";
import { js, literal, type Code } from "../edits.js";
import { Intercepted } from "./interception.js";
import { Needs } from "./needs.js";
import { array, fieldKey, object, type Fields } from "./notation.js";
import { makeScoped } from "./scoped.js";
import type { WiringScope } from "./wiring-scope.js";

/** Deeper than this, transients are made by the runtime's loop and not by nested calls. */
const MAX_NESTING = 32;

interface Making {
  readonly type?: Code;
  readonly make?: Code;
  readonly setUp: readonly Code[];
  readonly tearDown: readonly Code[];
}

export interface Declaration {
  /** Of the runtime's `Definition`. */
  readonly fields: Fields;
  readonly needs: readonly Code[];
  /** Whether to add the definition to the container is all that there is to do. */
  readonly isAdded: boolean;
  /** The expression that declares the bean and gives it. */
  write(): Code;
}

export function declarationOf(scope: WiringScope, node: Node): Declaration {
  const { bean } = node;
  const { recipe } = bean;
  const { out, container, wiring } = scope;
  const position = scope.positionOf(node);
  const identity = {
    name: bean.name !== undefined && literal(bean.name),
    types: literal(scope.keysOf(node)),
    qualifiers: bean.qualifiers.length > 0 && literal(bean.qualifiers),
    priority: priorityOf(bean) > 0 && String(priorityOf(bean)),
    position: position !== undefined && String(position),
  };
  const it = out.local("it");
  const globs = [...wiring.inventory.globs].filter((glob) => bean.name !== undefined && matchesGlob(glob, bean.name));
  const namings = globs.map(
    (glob) =>
      js`(${it}) => ${it} instanceof globalThis.Object && ${out.runtime("beansNamed")}(${literal(glob)}).add(${it})`,
  );
  const declare = (code: Code) => ({ fields: identity, needs: [], isAdded: false, write: () => code });
  if ("provision" in recipe) {
    if (recipe.kind === "provided") return declare(js`${scope.scopes("provided")}(${container}, ${object(identity)})`);
    const { name, tags } = recipe.provision;
    const given = name?.kind === "string" ? name.value : tags.name;
    return declare(
      js`${out.runtime("override")}(${container}, ${literal(provisionKey(recipe.provision))}, ${object({ ...identity, setUp: namings.length > 0 && array(namings) })}${given === undefined ? "" : `, ${literal(given)}`})`,
    );
  }

  const needs = new Needs(scope, node);
  const owner = ownerOf(node);
  const receiver = owner && needs.addBean(owner);
  needs.add(recipe.kind === "scoped" ? [recipe.scope] : requestsOf(bean));
  const making: Making =
    recipe.kind === "class"
      ? makeClass(scope, needs, bean, recipe)
      : recipe.kind === "scoped"
        ? { type: scope.classOf(recipe.decl), make: makeScoped(scope, node, recipe), setUp: [], tearDown: [] }
        : makeProduct(scope, needs, node, recipe, receiver);
  const { type, make, tearDown } = making;
  const setUp = [...namings, ...making.setUp];
  const isAsync = wiring.traits.isAsync(node);
  const advised = recipe.kind !== "scoped" && wiring.advised.aspectsOf(bean).size > 0;
  const rank = scope.schedule.tearDownRanks.get(node) ?? 0;
  const isPlain = bean.scope === "transient" && !make && !isAsync && !advised && setUp.length + tearDown.length === 0;
  const fields: Fields = Object.assign(identity, {
    scope: bean.scope === "request" ? scope.scopes("request") : bean.scope === "transient" && "null",
    type,
    needs: needs.nodes.length > 0 && array(needs.nodes),
    make,
    setUp: setUp.length > 0 && array(setUp),
    tearDown: tearDown.length > 0 && array(tearDown),
    tearDownRank: tearDown.length > 0 && rank > 0 && String(rank),
    advised: advised && "true",
    neededByAspect: isAsync && scope.neededByAspects.has(node) && "true",
    get: isPlain && type && nestedNew(scope, node, type, needs),
  });
  const write = () => {
    const added = js`${container}.add(${object(fields)})`;
    return isAsync ? js`${out.runtime("asynchronous")}(${added})` : added;
  };
  return { fields, needs: needs.nodes, isAdded: !isAsync, write };
}

/** `() => new Note(clock$.get())`, which the engine can inline as it would hand-written code. */
function nestedNew(scope: WiringScope, node: Node, type: Code, needs: Needs): Code | undefined {
  const depth = 1 + needsOf(node).reduce((most, need) => Math.max(most, scope.depths.get(need) ?? 0), 0);
  // Any other need is an expression that declares a bean, which must not run again for each instance.
  const declared = new Set(needsOf(node).flatMap((need) => (need.graph === scope.graph ? [scope.nameOf(need)] : [])));
  const names = needs.nodes.flatMap(([name, more]) =>
    typeof name === "string" && more === undefined && declared.has(name) ? [`${name}.get()`] : [],
  );
  if (depth > MAX_NESTING || names.length < needs.nodes.length) return undefined;
  scope.depths.set(node, depth);
  return js`() => new ${type}(${names.join(", ")})`;
}

/** A function of the instance and, if it calls for them, the needs. */
function step(scope: WiringScope, needs: Needs, { member, requests }: Invocation): Code {
  const it = scope.out.local("it");
  const parameters = [it, ...(requests.length > 0 ? needs.variables : [])].join(", ");
  const target = `${it}${scope.output.access(member)}`;
  const args = needs.argumentsFor(requests);
  // An optional setter is left alone when there is nothing for it.
  if (member.kind === "setter") return [`(${parameters}) => {${args && ` ${target} = ${args}; `}}`];
  return [`(${parameters}) => ${target}(${args})`];
}

function callbacks(scope: WiringScope, needs: Needs, members: readonly (Member | undefined)[]): Code[] {
  return members.flatMap((member) => (member ? [step(scope, needs, { member, requests: [] })] : []));
}

function makeClass(
  scope: WiringScope,
  needs: Needs,
  bean: Bean,
  { decl, parameters, fields, injections, setUp, tearDown, isDisposable }: ClassRecipe,
): Making {
  const type = scope.classOf(decl);
  const args = needs.argumentsFor(parameters);
  const variables = needs.variables.join(", ");
  const values = fields.map(
    ({ member, request }) => `${literal(fieldKey(member))}: ${needs.valueOf(request) ?? "void 0"}`,
  );
  const construct = (list: string) =>
    fields.length > 0
      ? js`${scope.out.runtime("construct")}({ ${values.join(", ")} }, () => new ${type}(${list}))`
      : js`new ${type}(${list})`;
  const intercepted = new Intercepted(scope, needs, decl, bean);
  const steps = (phase: "PostConstruct" | "PreDestroy", members: readonly Member[]) => {
    const together = intercepted.step(phase, members);
    return together ? [together] : callbacks(scope, needs, members);
  };
  return {
    type,
    make:
      fields.length > 0 || args !== variables ? js`(${variables}) => ${intercepted.make(args, construct)}` : undefined,
    setUp: [
      ...injections.map((invocation) => step(scope, needs, invocation)),
      ...steps(
        "PostConstruct",
        setUp.slice(injections.length).map(({ member }) => member),
      ),
    ],
    tearDown: [...steps("PreDestroy", tearDown), ...(isDisposable ? [[scope.out.runtime("dispose")]] : [])],
  };
}

function makeProduct(
  scope: WiringScope,
  needs: Needs,
  { bean }: Node,
  recipe: ProducerRecipe,
  instance: string | undefined,
): Making {
  const { decl, producer, disposer, initMethod, destroyMethod } = recipe;
  const { out, output } = scope;
  const on = (member: Member) =>
    js`${member.isStatic || !instance ? scope.classOf(decl) : instance}${output.access(member)}`;
  const it = out.local("it");
  const variables = needs.variables.join(", ");
  const call = producer.member.kind === "method" ? `(${needs.argumentsFor(producer.requests)})` : "";
  const explicit = [
    ...callbacks(scope, needs, [destroyMethod]),
    ...(disposer
      ? [
          js`(${[it, ...needs.variables].join(", ")}) => ${on(disposer.member)}(${needs.argumentsFor(disposer.requests, it)})`,
        ]
      : []),
  ];
  // Watching every transient for a dispose method would keep them all alive, so there the stated type decides.
  const members = bean.types.flatMap(supertypesOf).flatMap((type) => type.decl.members);
  const mayDispose = bean.scope !== "transient" || members.some(({ name }) => DISPOSE.includes(name));
  return {
    make: js`(${variables}) => ${on(producer.member)}${call}`,
    setUp: callbacks(scope, needs, [initMethod]),
    tearDown: explicit.length === 0 && mayDispose ? [[out.runtime("dispose")]] : explicit,
  };
}

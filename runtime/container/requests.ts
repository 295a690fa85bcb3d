// The things other than a local bean that an injection point can ask for. Each is a node of the graph too.
import { nameIn } from "../state.js";
import type { InjectionPoint, Provision } from "./api.js";
import { asynchronous } from "./asynchronous.js";
import type { Bean, Definition } from "./bean.js";
import type { BeanContainer, TypeRequest } from "./container.js";

/** What `provide` returns. */
export interface KeyedProvision extends Provision {
  readonly key: string;
  readonly name?: string;
}

/** `target` is a function because a provider may point forwards. */
export function provider(container: BeanContainer, target: () => Bean): Bean {
  let bean: Bean | undefined;
  const get = () => {
    container.assertOpen();
    return bean?.get();
  };
  container.links.push(() => (bean = target()));
  return container.add({ make: () => ({ get }) });
}

/** `T[]`. With `alsoInherited`, the parent's beans of that type come first. */
export function list(container: BeanContainer, own: readonly Bean[], alsoInherited?: TypeRequest): Bean {
  const shadowed = (bean: Bean) => own.some(({ definition }) => definition.name === bean.definition.name);
  const parents = (alsoInherited && container.parent?.all(alsoInherited).filter((bean) => !shadowed(bean))) ?? [];
  const needs = [...parents, ...own];
  const bean = container.add({ scope: null, needs, make: (...all) => all });
  return needs.some((need) => need.getAsync && need.definition.scope !== undefined) ? asynchronous(bean) : bean;
}

interface Inheritance extends TypeRequest {
  readonly name?: string;
  readonly optional?: boolean;
  readonly asker: string;
  /** Whether the asker outlives a request. */
  readonly lasting?: boolean;
}

/** A bean of the parent. What the build could not check, because it could not trace the parent, is checked here. */
export function inherited(container: BeanContainer, request: Inheritance): Bean {
  const { parent, problems } = container;
  const need = `${request.asker} needs ${nameIn(request.key)} from the parent container`;
  if (!parent?.candidates(request, request.name).length) {
    if (!request.optional) problems.push(`${need}, which has no such bean.`);
    return container.add({});
  }
  try {
    const bean = parent.choose(request, request.name);
    if (request.lasting && bean.definition.scope)
      problems.push(`${need}, where it lasts one request. Ask for a Provider.`);
    return bean;
  } catch (error) {
    problems.push(`${need}. ${(error as Error).message}`);
    return container.add({});
  }
}

export function override(container: BeanContainer, key: string, definition: Definition, name?: string): Bean {
  const overrides = container.options.overrides as readonly KeyedProvision[] | undefined;
  const provision = overrides?.find((one) => one.key === key && one.name === name);
  if (!provision) container.problems.push(`The override of ${nameIn(key)} that the build saw is not in "overrides".`);
  return container.add({ ...definition, make: () => provision?.value });
}

/** The `InjectionPoint` of a bean that was asked for by no injection point. `pointed` puts a real one in its place. */
export function point(container: BeanContainer, at: InjectionPoint = { className: "", name: "" }): Bean {
  return container.add({ isPoint: true, make: () => at });
}

/** A transient as one injection point sees it. */
export function pointed(bean: Bean, at: InjectionPoint): Bean {
  return withNeeds(bean, (need) => (need.definition.isPoint ? point(bean.container, at) : need));
}

/** A nameless copy of a transient. */
export function withNeeds(bean: Bean, replace: (need: Bean) => Bean): Bean {
  const { container, definition } = bean;
  const needs = definition.needs?.map(replace);
  const copy = container.add({ ...definition, name: undefined, types: undefined, needs });
  return bean.getAsync ? asynchronous(copy) : copy;
}

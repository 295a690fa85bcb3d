import type { Bindings } from "../advice/interceptors.js";
import type { CustomScope, Lease, ScopedBean, ScopedMember } from "./api.js";
import { build, type Bean } from "./bean.js";
import { attempt, raise, Store } from "./store.js";

/** The `make` of a bean in a custom scope. */
type Make = ((scope: unknown) => unknown) & { leases?: Leases };

/** The instances of one bean that its scope has not destroyed. They go with the container. */
class Leases {
  private readonly live = new Set<() => Promise<void>>();
  private hasPlace = false;
  areGone = false;

  constructor(private readonly bean: Bean) {}

  /**
   * A scope may make an instance long after the bean was injected. So that it is still destroyed after those who hold
   * the bean and before what it needs, those needs are made now, and its place in the order is taken now.
   */
  takePlace(): void {
    if (this.hasPlace) return;
    const ranks: number[] = [];
    const transients = new Set([this.bean]);
    for (const { definition } of transients) {
      if (definition.tearDown) ranks.push(definition.tearDownRank ?? 0);
      for (const need of definition.needs ?? []) {
        const { scope, make } = need.definition;
        if (scope === undefined && !need.getAsync) need.get();
        if (scope !== null) continue;
        transients.add(need);
        (make as Make | undefined)?.leases?.takePlace();
      }
    }
    this.hasPlace = true;
    if (ranks.length > 0)
      this.bean.container.store.disposals.push({ rank: Math.min(...ranks), steps: [() => this.destroyAll()] });
  }

  add(instance: unknown, store: Store): Lease {
    let destroying: Promise<void> | undefined;
    const empty = async () => {
      const errors: unknown[] = [];
      await store.empty(errors);
      this.live.delete(finish);
      raise(errors);
    };
    // The container waits for a destruction that is under way, whose failure goes to whoever began it.
    const finish = (): Promise<void> => destroying?.catch(() => {}) ?? destroy();
    const destroy = () => (destroying ??= Promise.resolve().then(empty));
    if (store.disposals.length > 0) {
      this.takePlace();
      this.live.add(finish);
    }
    return { instance, destroy };
  }

  private async destroyAll(): Promise<void> {
    const errors: unknown[] = [];
    while (this.live.size > 0) await attempt([...this.live].reverse(), errors);
    // A later destroyer may yet have an instance made.
    this.hasPlace = false;
    this.areGone = true;
    raise(errors);
  }
}

interface WrittenMember {
  readonly name: string;
  readonly isMethod?: boolean;
  readonly isAsync?: boolean;
  readonly bindings?: Bindings;
}

function memberOf({ name, isMethod = false, isAsync = false, bindings }: WrittenMember): ScopedMember {
  const binding = <Options>(annotation: object) =>
    bindings?.[(annotation as { key: string }).key] as Options | undefined;
  return { name, isMethod, isAsync, binding };
}

/** `bean` is the transient that makes the real instances. */
export function scoped(bean: Bean, name: string, options: unknown, members: readonly WrittenMember[]): Make {
  const leases = new Leases(bean);
  const given: ScopedBean = {
    name,
    type: bean.definition.type as ScopedBean["type"],
    options,
    members: members.map(memberOf),
    get isAsync() {
      return bean.getAsync !== undefined;
    },
    get isClosed() {
      return leases.areGone || bean.container.closed;
    },
    create() {
      const store = new Store();
      try {
        return leases.add(build(bean, store), store);
      } catch (error) {
        // The transients that were made for it must still be destroyed.
        leases.add(undefined, store);
        throw error;
      }
    },
    async createAsync() {
      const store = new Store();
      try {
        return leases.add(bean.getAsync ? (await bean.getAsync(store))[0] : build(bean, store), store);
      } catch (error) {
        leases.add(undefined, store);
        throw error;
      }
    },
  };
  const make = (scope: unknown) => {
    leases.takePlace();
    return (scope as CustomScope).get(given);
  };
  return Object.assign(make, { leases });
}

import { state } from "../state.js";
import type { BeanContainer } from "./container.js";
import type { Store } from "./store.js";

/** Receives the instance, then the instances of the bean's `needs`. */
type Step = (instance: unknown, ...needs: unknown[]) => unknown;

/** One node of a container's graph, as the build writes it. */
export interface Definition {
  readonly name?: string;
  /** The keys under which `get` and child containers find it. */
  readonly types?: readonly string[];
  readonly qualifiers?: readonly string[];
  /** Among beans that fit, the highest wins. */
  readonly priority?: number;
  /** Its place in file and source order, where `getAll` or a child container may list it. */
  readonly position?: number;
  /** Where its instance is kept. By default in the container; `null` for a transient. */
  readonly scope?: ((bean: Bean) => Store) | null;
  readonly needs?: readonly Bean[];
  readonly type?: new (...needs: unknown[]) => unknown;
  /** By default `new type(...needs)`. */
  readonly make?: (...needs: unknown[]) => unknown;
  readonly setUp?: readonly Step[];
  readonly tearDown?: readonly Step[];
  readonly tearDownRank?: number;
  /** Whether advice must be able to tell which container the instance belongs to. */
  readonly advised?: boolean;
  readonly neededByAspect?: boolean;
  readonly isPoint?: boolean;
  /** It stands for the callback, with this annotation, of a holder that is not known yet. */
  readonly callbackOf?: string;
  /** For a plain transient, nested `new` calls that do all of the above. */
  readonly get?: () => unknown;
}

/** Stands in a store for an instance whose constructor has not returned. */
export const UNFINISHED = Symbol.for("heddle.unfinished");

export class Bean {
  /** A singleton's, once it is set up. */
  instance: unknown;
  get: () => unknown;
  /** Its number among the beans of its container that belong to a request. */
  slot?: number;
  /** Set on a bean whose set-up must be awaited. `holder` destroys it, if it is a transient. The instance comes in an array, in case it has a `then`. */
  getAsync?: (holder?: Store) => Promise<[unknown]>;
  notReady?: (askers: Bean[]) => string;

  constructor(
    readonly container: BeanContainer,
    readonly definition: Definition,
  ) {
    this.get = definition.get ?? this.resolve;
  }

  private resolve(): unknown {
    return this.instance ?? build(this);
  }

  store(): Store | undefined {
    const { scope } = this.definition;
    return scope === undefined ? this.container.store : scope?.(this);
  }

  /** Runs the constructor or producer. */
  make(needs: unknown[]): unknown {
    const { make, type } = this.definition;
    const { building } = state;
    state.building = this.container;
    try {
      return make ? make(...needs) : type && new type(...needs);
    } finally {
      state.building = building;
    }
  }

  adopt(instance: unknown): void {
    if (this.definition.advised && Object(instance) === instance) state.owners.set(instance as object, this.container);
  }

  /** Records a finished instance, and who destroys it. */
  keep(instance: unknown, needs: unknown[], holder?: Store): void {
    const { container, definition } = this;
    if (definition.scope === undefined) this.instance = instance;
    if (!definition.tearDown) return;
    (holder ?? container.scopes?.current() ?? container.store).disposals.push({
      rank: definition.tearDownRank ?? 0,
      steps: definition.tearDown.map((step) => () => step(instance, ...needs)),
    });
  }
}

interface Frame {
  readonly bean: Bean;
  readonly store: Store | undefined;
  /** The store of the nearest bean that has one. A transient dies with the bean that it was made for. */
  readonly holder: Store | undefined;
  readonly needs: unknown[];
}

/** Makes a bean and what it lacks. A loop, not a recursion, so that no chain is too deep. */
export function build(root: Bean, rootHolder?: Store): unknown {
  const frames: Frame[] = [];
  const enter = (bean: Bean, holder?: Store): Frame => {
    bean.container.assertOpen();
    const store = bean.store();
    return { bean, store, holder: store ?? holder, needs: [] };
  };
  for (let frame = enter(root, rootHolder); ;) {
    const { bean, store, holder, needs } = frame;
    const next = bean.definition.needs?.[needs.length];
    // Checked on every turn: making a dependency may have made this bean, if it is an aspect that advises it.
    const made = store?.instances.has(bean);
    let instance = store?.instances.get(bean);
    if (instance === UNFINISHED || (!made && bean.getAsync)) {
      throw new Error(
        bean.notReady?.(frames.map((one) => one.bean)) ??
          `${bean.definition.name} is needed while it is being constructed, by a Provider or by advice. Move that call to @PostConstruct.`,
      );
    }
    if (!made && next) {
      if (next.instance === undefined) {
        frames.push(frame);
        frame = enter(next, holder);
      } else needs.push(next.instance);
      continue;
    }
    if (!made) instance = finish(frame);
    const asker = frames.pop();
    if (!asker) return instance;
    asker.needs.push(instance);
    frame = asker;
  }
}

/** Makes a bean whose needs are at hand. */
export function finish({ bean, store, holder, needs }: Frame): unknown {
  store?.instances.set(bean, UNFINISHED);
  try {
    const instance = bean.make(needs);
    bean.adopt(instance);
    // Stored before its set-up, which may call advice whose aspect needs this very bean.
    store?.instances.set(bean, instance);
    for (const step of bean.definition.setUp ?? []) step(instance, ...needs);
    bean.keep(instance, needs, holder);
    return instance;
  } catch (error) {
    store?.instances.delete(bean);
    throw error;
  }
}

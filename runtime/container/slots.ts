import type { Bean } from "./bean.js";
import type { BeanContainer } from "./container.js";
import type { Instances } from "./store.js";

/**
 * The instances of one request. A Map calls out of compiled code to grow and to clear, so the beans of the request's own
 * container are kept in an array. The Map holds the rest: other containers' beans, and instances that are undefined.
 */
export class Slots implements Instances {
  private own: unknown[] = [];
  private others: Map<Bean, unknown> | undefined;

  constructor(private readonly container: BeanContainer) {}

  private slotOf(bean: Bean): number | undefined {
    return bean.container === this.container ? bean.slot : undefined;
  }

  get(bean: Bean): unknown {
    const slot = this.slotOf(bean);
    return slot === undefined ? this.others?.get(bean) : this.own[slot];
  }

  has(bean: Bean): boolean {
    return this.get(bean) !== undefined || this.others?.has(bean) === true;
  }

  set(bean: Bean, instance: unknown): void {
    const slot = this.slotOf(bean);
    if (slot !== undefined) this.own[slot] = instance;
    if (slot === undefined || instance === undefined) (this.others ??= new Map()).set(bean, instance);
  }

  delete(bean: Bean): void {
    const slot = this.slotOf(bean);
    if (slot !== undefined) this.own[slot] = undefined;
    this.others?.delete(bean);
  }

  clear(): void {
    this.own = [];
    this.others = undefined;
  }
}

import type { BeanContainer } from "./container.js";

/** A container counts as its own descendant. */
export function descends(container: BeanContainer | undefined, ancestor: BeanContainer): boolean {
  return container !== undefined && (container === ancestor || descends(container.parent, ancestor));
}

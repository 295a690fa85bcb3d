import { state } from "../state.js";
import type { Class } from "../types.js";

/**
 * The classes that have a type or an annotation, for the tests that the build could not decide.
 * Classes enrol themselves, so a test needs no import and works for interfaces too.
 */
export class RunTimeType {
  #first: Class | undefined;
  /** By prototype. Weak, because a mixin may make any number of classes. */
  readonly #options = new WeakMap<object, unknown>();
  #several = false;

  add(type: Class, options: unknown = true): this {
    this.#first ??= type;
    this.#several ||= type !== this.#first;
    this.#options.set(type.prototype, options);
    return this;
  }

  /** Whether the value's class, or a superclass of it, has enrolled. */
  has(value: unknown): boolean {
    if (this.#first !== undefined && value instanceof this.#first) return true;
    return this.#several && this.options(value, true) !== undefined;
  }

  options(value: unknown, inherited: boolean): unknown {
    if (value === undefined || value === null) return undefined;
    for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
      const options = this.#options.get(prototype);
      if (options !== undefined || !inherited) return options;
    }
    return undefined;
  }
}

export function type(key: string): RunTimeType {
  const found = state.types.get(key) ?? new RunTimeType();
  state.types.set(key, found);
  return found;
}

/** The classes that carry an annotation, with the options of each. */
export function annotated(key: string): RunTimeType {
  return type(`@${key}`);
}

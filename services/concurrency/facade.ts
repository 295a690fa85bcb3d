import type { ScopedBean } from "heddle";
import type { Pool } from "./pool.js";
import { FOREVER } from "./time.js";

/** What is injected for a stateless bean: an object of its class whose methods each borrow an instance. */
export function facadeOf({ type }: ScopedBean, run: Pool["run"]): object {
  const facade: object = Object.create(type.prototype);
  for (let level = type.prototype; level && level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const key of Reflect.ownKeys(level)) {
      if (key === "constructor" || Object.hasOwn(facade, key)) continue;
      const callee = { className: type.name, name: String(key) };
      const call = (...args: unknown[]) =>
        run(callee, FOREVER, (instance) => Reflect.apply(Reflect.get(instance, key), instance, args));
      const refuse = () => {
        throw new TypeError(
          `${type.name} is @Stateless, so there is no one instance to have ${callee.name}. Use an async method.`,
        );
      };
      const isMethod = typeof Object.getOwnPropertyDescriptor(level, key)?.value === "function";
      // With a `then`, awaiting the bean would call it.
      const method = { value: key === "then" ? undefined : call, writable: true };
      Object.defineProperty(facade, key, { configurable: true, ...(isMethod ? method : { get: refuse, set: refuse }) });
    }
  }
  return facade;
}

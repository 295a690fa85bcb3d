import type { ScopedBean, ScopedMember } from "heddle";
import { detached } from "../shared/call-local.js";
import { AccessTimeout, Asynchronous } from "./annotations.js";
import * as checks from "./checks.js";
import type { Pool } from "./pool.js";
import { FOREVER } from "./time.js";

/** What is injected for a stateless bean: an object of its class whose methods each borrow an instance. */
export function facadeOf({ type, members }: ScopedBean, run: Pool["run"]): object {
  const facade: object = Object.create(type.prototype);

  const dispatch = (member: ScopedMember): PropertyDescriptor => {
    const callee = { className: type.name, name: member.name };
    const timeout = member.binding(AccessTimeout) ?? FOREVER;
    checks.demand("AccessTimeout", callee, checks.accessTimeout(timeout));
    const call = (...args: unknown[]) =>
      run(callee, timeout, (instance) => Reflect.apply(Reflect.get(instance, member.name), instance, args));
    const callDetached = (...args: unknown[]) => detached(() => call(...args));
    return { value: member.binding(Asynchronous) ? callDetached : call, writable: true };
  };

  const refusal = ({ name }: ScopedMember): PropertyDescriptor => {
    const refuse = () => {
      throw new TypeError(
        `${type.name}.${name} cannot be used from outside: a @Stateless bean is a pool, which only async methods can wait for.`,
      );
    };
    return { get: refuse, set: refuse };
  };

  for (const member of members)
    Object.defineProperty(facade, member.name, {
      configurable: true,
      ...(member.isAsync ? dispatch : refusal)(member),
    });
  // Awaiting the bean, as `getAsync` does, would call it.
  // oxlint-disable-next-line unicorn/no-thenable -- this takes one away
  if ("then" in facade) Object.defineProperty(facade, "then", { value: undefined });
  return facade;
}

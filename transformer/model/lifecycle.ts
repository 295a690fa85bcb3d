import type { Member } from "./declarations.js";
import { optionOf, type MarkerName } from "./markers.js";

export const DISPOSE = ["[Symbol.dispose]", "[Symbol.asyncDispose]"];

const CALLED: readonly MarkerName[] = ["PostConstruct", "PreDestroy", "Inject", "Disposes"];

/** Whether a container calls the method to set a bean up or tear it down. */
export function isLifecycleMethod({ name, markers, owner }: Member): boolean {
  const named = (owner?.markers ?? []).flatMap(({ args }) => [
    optionOf(args[0], "initMethod"),
    optionOf(args[0], "destroyMethod"),
  ]);
  return (
    [...DISPOSE, "afterPropertiesSet"].includes(name) ||
    markers.some((marker) => CALLED.includes(marker.name)) ||
    named.some((option) => option?.kind === "string" && option.value === name)
  );
}

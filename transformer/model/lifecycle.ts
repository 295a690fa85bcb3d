import type { Member } from "./declarations.js";
import { optionOf, type Marker, type MarkerName } from "./markers.js";

export const DISPOSE = ["[Symbol.dispose]", "[Symbol.asyncDispose]"];

const CALLED: readonly MarkerName[] = ["PostConstruct", "PreDestroy", "Inject", "Disposes"];

/** The methods that a container calls for their names: the fixed ones, and those that the markers' options give. */
export function lifecycleNames(markers: readonly Marker[]): string[] {
  const named = markers
    .flatMap(({ args }) => [optionOf(args[0], "initMethod"), optionOf(args[0], "destroyMethod")])
    .flatMap((option) => (option?.kind === "string" ? [option.value] : []));
  return [...DISPOSE, "afterPropertiesSet", ...named];
}

/** Whether a container calls the method to set a bean up or tear it down. */
export function isLifecycleMethod({ name, markers, owner }: Member): boolean {
  return markers.some((marker) => CALLED.includes(marker.name)) || lifecycleNames(owner?.markers ?? []).includes(name);
}

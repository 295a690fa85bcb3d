import { state } from "../state.js";

/** The beans whose names match a `bean(...)` pattern. The build does the matching, and the container adds them. */
export function beansNamed(glob: string): WeakSet<object> {
  const named = (state.named ??= new Map<string, WeakSet<object>>());
  const beans = named.get(glob) ?? new WeakSet();
  named.set(glob, beans);
  return beans;
}

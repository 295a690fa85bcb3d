import { badOption, labelOf, type Callee } from "./calls.js";

export const FOREVER = -1;

/** `setTimeout` fires at once when given more. */
const LONGEST_DELAY = 2 ** 31 - 1;

export function checkDuration(value: unknown, option: string, place: Callee): void {
  if (value === FOREVER || (typeof value === "number" && value >= 0)) return;
  throw badOption(option, labelOf(place), "a number of milliseconds, or -1 for no limit", value);
}

/** Calls `ring` after a delay of any length. Returns what cancels it. */
export function alarm(delay: number, ring: () => void, { keepsAlive }: { keepsAlive: boolean }): () => void {
  let timer: NodeJS.Timeout;
  const wind = (left: number) => {
    timer = setTimeout(left > LONGEST_DELAY ? () => wind(left - LONGEST_DELAY) : ring, Math.min(left, LONGEST_DELAY));
    if (!keepsAlive || delay === Infinity) timer.unref();
  };
  wind(delay);
  return () => clearTimeout(timer);
}

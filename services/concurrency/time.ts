export const FOREVER = -1;

/** `setTimeout` fires at once when given more. */
const LONGEST_DELAY = 2 ** 31 - 1;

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

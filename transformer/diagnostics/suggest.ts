const MOST_SUGGESTIONS = 3;
const MOST_EDITS = 3;
/** Comparing is quadratic in a word's length, and nobody mistypes a name this long. */
const LONGEST_WORD = 128;

/** Up to three candidates that `word` could be a slip for, the nearest first. Case does not count. */
export function closest(word: string, candidates: Iterable<string>): string[] {
  if (word.length > LONGEST_WORD) return [];
  const allowed = Math.min(MOST_EDITS, Math.ceil((word.length - 1) / 3));
  const typed = word.toLowerCase();
  return [...new Set(candidates)]
    .filter((name) => Math.abs(name.length - word.length) <= allowed)
    .map((name) => ({ name, edits: distance(typed, name.toLowerCase(), allowed) }))
    .filter(({ edits }) => edits <= allowed)
    .sort((a, b) => a.edits - b.edits || (a.name < b.name ? -1 : 1))
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => name);
}

/** Counts insertions, deletions, changes and swaps of neighbours. Gives up once the count must pass `limit`. */
function distance(a: string, b: string, limit: number): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2]! + 1 : Infinity;
      row.push(Math.min(previous[j]! + 1, row[j - 1]! + 1, change, swap));
    }
    if (Math.min(...row) > limit) return Infinity;
    [older, previous] = [previous, row];
  }
  return previous[b.length]!;
}

/** Pairs the lines of a source file with those of its woven code. */
import { diffArrays } from "diff";

/** Lines count from 0. A side with no line is a gap. */
export interface Row {
  readonly source?: number;
  readonly woven?: number;
  readonly isChanged: boolean;
}

/** The time of a diff grows with the square of the changes. Beyond this many, a file is compared piece by piece. */
const MAX_EDITS = 600;
const PIECE = MAX_EDITS / 2;

export function align(source: readonly string[], woven: readonly string[]): Row[] {
  // Weaving indents the code that it wraps, which is no change worth marking.
  const [left, right] = [source.map((line) => line.trim()), woven.map((line) => line.trim())];
  const whole = diffArrays(left, right, { maxEditLength: MAX_EDITS });
  if (whole) return rowsOf(whole, 0, 0);
  const rows: Row[] = [];
  for (let [from, to] = [0, 0]; from < left.length || to < right.length;) {
    const piece = rowsOf(diffArrays(left.slice(from, from + PIECE), right.slice(to, to + PIECE)), from, to);
    // Near its end a piece is misaligned, because the lines that match there lie in the next one.
    const isLast = from + PIECE >= left.length && to + PIECE >= right.length;
    const kept = isLast ? piece : piece.slice(0, Math.ceil(piece.length / 2));
    from += kept.filter((row) => row.source !== undefined).length;
    to += kept.filter((row) => row.woven !== undefined).length;
    rows.push(...kept);
  }
  return rows;
}

interface Change {
  readonly count: number;
  readonly added: boolean;
  readonly removed: boolean;
}

function rowsOf(changes: readonly Change[], source: number, woven: number): Row[] {
  const rows: Row[] = [];
  let [lost, gained] = [0, 0];
  const flush = () => {
    for (; lost > 0 || gained > 0; lost--, gained--)
      rows.push({ source: lost > 0 ? source++ : undefined, woven: gained > 0 ? woven++ : undefined, isChanged: true });
    lost = gained = 0;
  };
  for (const { count, added, removed } of changes) {
    if (added) gained += count;
    else if (removed) lost += count;
    else {
      flush();
      for (let left = count; left > 0; left--) rows.push({ source: source++, woven: woven++, isChanged: false });
    }
  }
  flush();
  return rows;
}

import { IANAZone, SystemZone } from "luxon";
import { invalid } from "./expression.js";
import { DAY, SECOND } from "./pattern.js";

/** The instants from `from` up to `to`, in which the wall clock is `offset` ahead of UTC. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly offset: number;
  /** How far the clock has just been put forward, or back if negative. It holds for that long after the change. */
  readonly jump: number;
}

interface Change {
  readonly at: number;
  readonly jump: number;
}

const OFFSETS_KEPT = 1024;

/** Intl also takes abbreviations that the tz database lacks, and reads BST as Bangladesh and IST as India. */
const THREE_LETTER_ZONES = "utc gmt uct cet eet met wet est mst hst prc roc rok".split(" ");

const named = new Map<string, Zone>();

export function zoneOf(name: string | undefined): Zone {
  // Not kept, because a process can change its zone.
  if (name === undefined) return new Zone((instant) => SystemZone.instance.offset(instant));
  const key = name.toLowerCase();
  let zone = named.get(key);
  if (zone) return zone;
  // Offsets such as +02:00 are refused because only some versions of Node take them.
  const isName = /^[a-z]/.test(key) && (key.length !== 3 || THREE_LETTER_ZONES.includes(key));
  if (!isName || !IANAZone.isValidZone(name)) {
    throw invalid("timezone", name, "must be a name from the tz database, such as Europe/Berlin or UTC");
  }
  const rules = IANAZone.create(name);
  named.set(key, (zone = new Zone((instant) => rules.offset(instant))));
  return zone;
}

/** Finds changes by comparing one midnight of UTC with the next. No zone has changed twice in a day, or by more than one. */
export class Zone {
  private readonly offsets = new Map<number, number>();

  constructor(private readonly minutesAhead: (instant: number) => number) {}

  /** A stretch that begins at the instant. */
  stretchFrom(from: number): Stretch {
    const today = Math.floor(from / DAY) * DAY;
    const change = this.changeAfter(today);
    const passed = change !== undefined && change.at <= from;
    const offset = this.offsetAt(passed ? today + DAY : today);
    const to = change && !passed ? change.at : today + DAY;
    const last = passed ? change : this.changeAfter(today - DAY);
    const settled = last ? last.at + Math.abs(last.jump) : from;
    return last && from < settled
      ? { from, to: Math.min(to, settled), offset, jump: last.jump }
      : { from, to, offset, jump: 0 };
  }

  private changeAfter(midnight: number): Change | undefined {
    let [before, at] = [midnight, midnight + DAY];
    const old = this.offsetAt(before);
    const jump = this.offsetAt(at) - old;
    if (jump === 0) return undefined;
    while (at - before > SECOND) {
      const middle = before + Math.floor((at - before) / 2 / SECOND) * SECOND;
      if (this.offsetAt(middle) === old) before = middle;
      else at = middle;
    }
    return { at, jump };
  }

  /** Asking Intl takes microseconds, and every timer of a zone asks about the same few days. */
  private offsetAt(instant: number): number {
    let offset = this.offsets.get(instant);
    if (offset === undefined) {
      if (this.offsets.size >= OFFSETS_KEPT) this.offsets.clear();
      offset = Math.round(this.minutesAhead(instant) * 60) * SECOND;
      this.offsets.set(instant, offset);
    }
    return offset;
  }
}

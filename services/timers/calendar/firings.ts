import { DAY, FIRST_YEAR, LAST_YEAR, SECOND, type Pattern } from "./pattern.js";
import type { Stretch, Zone } from "./zone.js";

const EARLIEST = Date.UTC(FIRST_YEAR, 0) - DAY;
const LATEST = Date.UTC(LAST_YEAR + 1, 0) + DAY;

/** Turns readings of a wall clock into instants. All the rules for clock changes are in `firstIn`. */
export class Firings {
  private stretch: Stretch | undefined;

  constructor(
    private readonly pattern: Pattern,
    private readonly zone: Zone,
    private readonly start = EARLIEST,
    private readonly end = LATEST,
  ) {}

  next(after: number): number | undefined {
    if (Number.isNaN(after)) throw new RangeError("Cannot find the firing after an invalid date.");
    const end = Math.min(this.end, LATEST);
    let from = Math.ceil(Math.max(Math.floor(after) + 1, this.start, EARLIEST) / SECOND) * SECOND;
    while (from <= end) {
      if (!this.stretch || from < this.stretch.from || from >= this.stretch.to) {
        this.stretch = this.zone.stretchFrom(from);
      }
      const { to } = this.stretch;
      const firing = this.firstIn(this.stretch, from);
      if (firing < to) return firing <= end ? firing : undefined;
      // No clock is a day away from UTC, so idle years can be passed over without looking at their changes.
      from = Math.max(to, this.pattern.first(to - DAY) - DAY);
    }
    return undefined;
  }

  private firstIn({ offset, jump }: Stretch, from: number): number {
    const { pattern } = this;
    const onTheClock = pattern.first(from + offset) - offset;
    if (jump === 0 || pattern.everyHour) return onTheClock;
    // These readings come for the second time.
    if (jump < 0) return pattern.severalAnHour ? onTheClock : Infinity;
    // A reading that was skipped fires when the old clock would have shown it.
    const old = offset - jump;
    return Math.min(onTheClock, pattern.first(from + old) - old);
  }
}

import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseCalendar, restoreCalendar, storeCalendar } from "../../dist/services/timers/calendar/index.js";
import { seeded, seeds } from "../support/random.mjs";
import { clockOf, DAY, firings, HOUR, MINUTE, randomSchedule, readings } from "./calendar-oracle.mjs";

const YEARS = [
  ["America/New_York", 2024],
  ["Europe/Berlin", 2025],
  ["Australia/Lord_Howe", 2023], // half an hour
  ["Antarctica/Troll", 2022], // two hours
  ["America/Sao_Paulo", 2017], // at midnight, and back into the day before
  ["America/Havana", 2021], // midnight comes twice
  ["America/Nuuk", 2024], // the last hour of a day is skipped
  ["America/St_Johns", 2006], // at one minute past midnight
  ["Pacific/Chatham", 2020], // at a quarter to the hour
  ["Pacific/Apia", 2011], // December 30 is skipped
  ["Asia/Gaza", 2012],
  ["Africa/Casablanca", 2013], // four changes
  ["Asia/Kathmandu", 1985], // a quarter of an hour, into the new year
];

function* changes(clock, year) {
  const offset = (instant) => clock(instant) - instant;
  for (let day = Date.UTC(year, 0); day < Date.UTC(year + 1, 0); day += DAY) {
    if (offset(day) === offset(day + DAY)) continue;
    let instant = day;
    while (offset(instant + HOUR) === offset(day)) instant += HOUR;
    yield instant + HOUR;
  }
}

/** Undefined for a schedule that is refused as impossible, which must then have no firing. */
function calendarOf(expression, stored) {
  try {
    return stored ? restoreCalendar(JSON.parse(JSON.stringify(storeCalendar(expression)))) : parseCalendar(expression);
  } catch (error) {
    if (/no such day|is no day of/.test(error.message)) return undefined;
    throw error;
  }
}

/** Follows the firings from `from` on, then asks from random instants in any order. Returns how many there were. */
function compare(random, expression, expected, from, to) {
  const calendar = calendarOf(expression, random.chance(0.5));
  const ask = (after, wanted) => {
    const next = calendar?.next(after);
    const got = next < to ? next : undefined;
    if (got === wanted) return;
    const [at, gave, not] = [after, got, wanted].map((instant) => instant && new Date(instant).toISOString());
    assert.unreachable(`${JSON.stringify(expression)} after ${at} gave ${gave}, not ${not}`);
  };
  const within = expected.filter((instant) => instant > from && instant < to);
  [from, ...within].forEach((after, index) => ask(after, within[index]));
  for (let count = 0; count < 12; count++) {
    const after = count % 2 ? from + random.below(to - from) : (from + to) / 2 + random.below(4 * HOUR) - 2 * HOUR;
    ask(
      after,
      within.find((instant) => instant > after),
    );
  }
  return within.length;
}

for (const [timezone, year] of YEARS) {
  test(`agrees with a clock read minute by minute around the changes of ${timezone} in ${year}`, () => {
    const clock = clockOf(timezone);
    let fired = 0;
    for (const change of changes(clock, year)) {
      const minutes = readings(clock, change - 2 * DAY, change + 2 * DAY);
      for (const seed of seeds(40)) {
        const random = seeded(seed + change / MINUTE);
        const { expression, rule } = randomSchedule(random, clock(change - HOUR) + HOUR);
        const expected = firings(rule, minutes);
        if (compare(random, { ...expression, timezone }, expected, change - 2 * DAY, change + 2 * DAY)) fired++;
      }
    }
    assert.ok(fired > 0, "No schedule fired near a change.");
  });
}

test("agrees with a walk over every day of five years", () => {
  for (const seed of seeds(150)) {
    const random = seeded(seed);
    const from = Date.UTC(random.pick([1998, 2026, 2098]), 0);
    const { expression, rule } = randomSchedule(random, from + random.below(1800) * DAY);
    const midnights = Array.from({ length: 1826 }, (_, index) => from + index * DAY);
    const daily = expression.cron
      ? { cron: `0 0 ${expression.cron.split(" ").slice(-3).join(" ")}` }
      : { ...expression, second: 0, minute: 0, hour: 0 };
    const expected = midnights.filter((instant) => rule.day(new Date(instant)));
    compare(random, { ...daily, timezone: "UTC" }, expected, from, from + 1826 * DAY);
  }
});

test.run();

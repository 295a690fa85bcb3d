import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  nextTimeout,
  parseCalendar,
  restoreCalendar,
  storeCalendar,
} from "../../dist/services/timers/calendar/index.js";
import { check } from "../../dist/services/timers/check-schedule.js";
import { clockOf, DAY, MINUTE } from "./calendar-oracle.mjs";

/** The firings from one instant up to another. The zone is UTC unless the expression names one. */
function firings(expression, from, to) {
  const calendar = parseCalendar({ timezone: "UTC", ...expression });
  const found = [];
  for (let at = calendar.next(Date.parse(from) - 1); at < Date.parse(to); at = calendar.next(at)) found.push(at);
  return found;
}
const dates = (...range) => firings(...range).map((at) => new Date(at).toISOString().slice(0, 10));
const february = (expression) => dates(expression, "2026-02-01", "2026-03-01").map((date) => Number(date.slice(8)));
const gaps = (instants) => instants.slice(1).map((at, index) => (at - instants[index]) / MINUTE);

test("a range of days whose end the month lacks", () => {
  assert.equal(february({ dayOfMonth: "27-31" }), [27, 28]);
  assert.equal(february({ dayOfMonth: "30-Last" }), []);
  assert.equal(february({ dayOfMonth: "30-2" }), [1, 2]);
  assert.equal(february({ dayOfMonth: "5th Sun - Last" }), []);
  assert.equal(february({ dayOfMonth: "5th Sun - 1st Mon" }), [1, 2]);
  assert.equal(february({ dayOfMonth: "4th Thu - 5th Sun" }), [26, 27, 28]);
  assert.equal(february({ dayOfMonth: "-3--1" }), [25, 26, 27]);
  assert.equal(february({ dayOfMonth: -7 }), [21]);
});

test("only *, 0-7 and cron's ? are wildcards when both kinds of day are given", () => {
  assert.equal(february({ dayOfMonth: 10, dayOfWeek: "0-7" }), [10]);
  assert.equal(february({ cron: "0 0 10 * ?" }), [10]);
  assert.equal(february({ dayOfMonth: 10, dayOfWeek: 7 }), [1, 8, 10, 15, 22]);
  assert.is(february({ dayOfMonth: 10, dayOfWeek: "Sun-Sat" }).length, 28);
  assert.equal(february({ dayOfMonth: 30, month: "Feb", dayOfWeek: "Mon" }), [2, 9, 16, 23]);
  assert.equal(february({ cron: "0 0 */20 * mon" }), [1, 2, 9, 16, 21, 23]);
});

test("cron's names and lists that overlap", () => {
  assert.equal(february({ cron: " @Weekly " }), [1, 8, 15, 22]);
  assert.equal(february({ cron: "@monthly" }), [1]);
  assert.is(february({ cron: "@midnight" }).length, 28);
  assert.is(february({ cron: "@hourly" }).length, 28 * 24);
  assert.equal(february({ cron: "0 0 * * thu#1,thu#3,5L" }), [5, 19, 27]);
  assert.equal(february({ cron: "0 0 1-9/4,5,L * *" }), [1, 5, 9, 28]);
});

test("start and end are inclusive, and after is not", () => {
  const [start, end] = [new Date("2026-02-03"), new Date("2026-02-05")];
  assert.equal(february({ start, end }), [3, 4, 5]);
  assert.equal(february({ cron: "@daily", start: new Date(+start + 1), end: new Date(end - 1) }), [4]);
  assert.equal(nextTimeout({ timezone: "UTC" }, new Date(start - 1)), start);
  assert.is(nextTimeout({ timezone: "UTC", end }, end), undefined);
});

test("rare and distant firings are found, and the search ends", () => {
  const timezone = "Asia/Tokyo";
  assert.equal(dates({ month: 2, dayOfMonth: 29 }, "2093-01-01", "2105-01-01"), ["2096-02-29", "2104-02-29"]);
  assert.equal(dates({ month: 2, dayOfMonth: "5th Sun" }, "2089-01-01", "2129-01-01"), ["2128-02-29"]);
  const last = nextTimeout({ year: 9999, month: 12, dayOfMonth: 31, hour: 9, timezone }, new Date(-8.64e15));
  assert.equal(last, new Date("9999-12-31"));
  assert.is(nextTimeout({ timezone }, last), undefined);
  assert.is(nextTimeout("* * * * * *", new Date(8.64e15)), undefined);
  assert.is(nextTimeout({ year: 2001, timezone }, new Date("2026-01-01")), undefined);
  assert.throws(() => nextTimeout({}, new Date("soon")), /invalid date/);
});

test("a daily job runs once on every day of a year, whatever its hour", () => {
  for (const timezone of ["Europe/London", "America/Santiago", "America/Havana", "Australia/Lord_Howe"]) {
    const clock = clockOf(timezone);
    for (let hour = 0; hour < 24; hour++) {
      const found = firings({ hour, minute: 15, timezone }, "2023-01-01", "2024-01-01");
      assert.equal(firings({ cron: `15 ${hour} * * *`, timezone }, "2023-01-01", "2024-01-01"), found);
      const days = new Set(found.map((at) => Math.floor(clock(at) / DAY)));
      assert.equal([found.length, days.size], [365, 365], `${timezone} at ${hour}`);
    }
  }
});

test("frequent jobs keep their spacing through a year", () => {
  const spacing = (cron, timezone) => [...new Set(gaps(firings({ cron, timezone }, "2023-01-01", "2024-01-01")))];
  assert.equal(spacing("* * * * *", "America/Santiago"), [1]);
  assert.equal(spacing("20 * * * *", "Europe/Paris"), [60]);
  assert.equal(spacing("*/10 * * * *", "Australia/Lord_Howe"), [10]);
  assert.equal(spacing("0 * * * *", "Australia/Lord_Howe"), [60, 90]);
  const night = { minute: "*/30", hour: "1-3", timezone: "Europe/Paris" };
  assert.equal(gaps(firings(night, "2023-03-25T12:00Z", "2023-03-26T12:00Z")), [30, 30, 30]);
  assert.equal(gaps(firings(night, "2023-10-28T12:00Z", "2023-10-29T12:00Z")), Array(7).fill(30));
});

test("a day that a zone skipped neither doubles a daily job nor loses a monthly one", () => {
  const around = (fields) => firings({ hour: 9, timezone: "Pacific/Apia", ...fields }, "2011-12-28", "2012-01-02");
  assert.equal(gaps(around({})), Array(4).fill(24 * 60));
  assert.equal(around({ dayOfMonth: 30 }), [Date.parse("2011-12-31T09:00+14:00")]);
});

test("the default zone is that of the process", () => {
  const before = process.env.TZ;
  try {
    process.env.TZ = "America/Chicago";
    assert.equal(nextTimeout("30 2 * * *", new Date("2024-03-10")), new Date("2024-03-10T03:30-05:00"));
    process.env.TZ = "Asia/Kolkata";
    assert.equal(nextTimeout({}, new Date("2024-03-10")), new Date("2024-03-11T00:00+05:30"));
  } finally {
    if (before === undefined) delete process.env.TZ;
    else process.env.TZ = before;
  }
});

const BAD_FIELDS = {
  second: [60, "", "1 2", "1,", "1,*", "*/0", "*/60", "0/5,7", "1-9/2", "/5", "5/", 1.5, "1e1", null, true],
  minute: [-1, "1-2-3", "1-", "?"],
  hour: [24, "24/2", "Mon", "0x1"],
  dayOfMonth: [0, 32, -8, "-0", "6th Mon", "2nd", "Tue", "Last Day", "1/2", "L"],
  month: [0, 13, "January", "*/2"],
  dayOfWeek: [8, "Last", "Mon-"],
  year: [98, 10000, "2030-2020"],
  timezone: ["Mars/Olympus", "", "BST", "+02:00", 2],
  start: ["2026-01-01", 5],
  cron: ["", "* * * *", "0 0 0 1 1 * 2030", "@reboot", 5],
};

const REFUSALS = [
  ...Object.entries(BAD_FIELDS).flatMap(([name, values]) =>
    values.map((value) => [{ [name]: value }, new RegExp(`^The schedule's ${name} is "?${literal(value)}"?, but `)]),
  ),
  [{ hour: "1,25" }, /hour is "1,25", but "25" is not 0 to 23\.$/],
  [{ month: "Feb", dayOfMonth: 30 }, /dayOfMonth is "30", but month "Feb" has no such day/],
  [{ month: "4,6", dayOfMonth: "31-Last" }, /dayOfMonth is "31-Last"/],
  [{ month: 2, dayOfMonth: 29, year: "2097-2103" }, /month "2" of year "2097-2103" has no such day/],
  [{ start: new Date(1), end: new Date(0) }, /end is 1970-01-01T00:00:00.000Z, but that is before its start/],
  [{ end: new Date(NaN) }, /end is Invalid Date/],
  [{ hours: 3 }, /no property "hours"/],
  [{ cron: "@daily", hour: 3 }, /hour is 3, but a schedule with cron/],
  ["60 * * * *", /its minute field, "60",/],
  ["60 * * * * *", /its second field, "60",/],
  ["*/90 * * * *", /its minute field, "\*\/90", has a step/],
  ["0 1,,2 * * *", /its hour field, "1,,2",/],
  ["H 0 * * *", /its minute field, "H",/],
  ["0 0 30 2 *", /its dayOfMonth field, "30", is no day of month "2"/],
  ["0 0 15W * *", /its dayOfMonth field, "15W",/],
  ["0 0 * * fry", /its dayOfWeek field, "fry",/],
  ...[undefined, null, 5, []].map((value) => [value, /must be a cron string or an object/]),
];

function literal(value) {
  return String(value).replace(/[*+?.]/g, "\\$&");
}

test("a bad schedule is refused by field and value, in the same words at build time", () => {
  for (const [expression, message] of REFUSALS) {
    assert.match(check(expression) ?? `${JSON.stringify(expression)} passed`, message);
    for (const read of [parseCalendar, storeCalendar]) {
      assert.throws(
        () => read(expression),
        (error) => error instanceof RangeError && error.message === check(expression),
      );
    }
  }
});

test("the build's check refuses only what is wrong on any date and with any unknown values", () => {
  assert.is(check({ year: 2001, persistent: false, transactional: false, info: { hour: 99 } }), undefined);
  assert.is(check({ month: 2, dayOfMonth: 30 }, ["dayOfWeek"]), undefined);
  assert.is(check({ timezone: "UTC" }, ["cron", "info", "start"]), undefined);
  assert.match(check({ month: 2, dayOfMonth: 30 }, ["hour"]), "no such day");
  assert.match(check({}, ["hours"]), 'no property "hours"');
});

test("the stored form ignores spelling, and has a version", () => {
  const text = (expression) => JSON.stringify(storeCalendar(expression));
  assert.is(text({ dayOfWeek: " MON - fri", hour: 3, minute: 0 }), text({ hour: "3", dayOfWeek: "Mon-Fri" }));
  assert.is(text("0  3 * * MON"), text({ cron: "0 3 * * mon" }));
  assert.is.not(text({ hour: 3 }), text({ hour: 3, timezone: "UTC" }));
  const stored = JSON.parse(text({ timezone: "UTC", start: new Date(DAY), end: new Date(DAY) }));
  assert.equal([restoreCalendar(stored).next(-DAY), restoreCalendar(stored).next(DAY)], [DAY, undefined]);
  assert.throws(() => restoreCalendar({ ...stored, version: 2 }), /version 2/);
});

test.run();

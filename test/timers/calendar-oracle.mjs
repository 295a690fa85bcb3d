// Random schedules, each as text and as a plain predicate, and an evaluator that reads a clock minute by minute.
// Nothing here comes from the product.
export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const ORDINALS = ["1st", "2nd", "3rd", "4th", "5th"];
const ANY = { text: "*", has: () => true };
const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** What a clock in the zone shows at an instant, as the instant at which UTC shows the same. */
export function clockOf(timeZone) {
  const format = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "medium" });
  return (instant) => Date.parse(`${format.format(instant).replace(" ", "T")}Z`);
}

/** The clock's reading at each minute. */
export function readings(clock, from, to) {
  return upTo((to - from) / MINUTE).map((index) => {
    const instant = from + index * MINUTE;
    return { instant, reading: clock(instant) };
  });
}

/** The rules of docs/schedules.md, applied to a list of readings. */
export function firings({ second, minute, hour, day }, minutes) {
  const seconds = upTo(60).filter(second);
  const everyHour = upTo(24).every(hour);
  const repeats = everyHour || seconds.length * upTo(60).filter(minute).length > 1;
  const matches = (date) => minute(date.getUTCMinutes()) && hour(date.getUTCHours()) && day(date);
  const found = new Set();
  let highest = minutes[0].reading - MINUTE;
  for (const { instant, reading } of minutes) {
    if ((reading > highest || repeats) && matches(new Date(reading))) found.add(instant);
    for (let skipped = highest + MINUTE; skipped < reading; skipped += MINUTE) {
      if (!everyHour && matches(new Date(skipped))) found.add(instant + skipped - highest - MINUTE);
    }
    highest = Math.max(highest, reading);
  }
  return [...found].toSorted((a, b) => a - b).flatMap((instant) => seconds.map((count) => instant + count * 1000));
}

/** The numbers of the days in a date's month that fall on a weekday. */
function datesOf(date, weekday) {
  const inMonth = upTo(31).map((index) => new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth(), index + 1)));
  return inMonth
    .filter((day) => day.getUTCMonth() === date.getUTCMonth() && (weekday ?? day.getUTCDay()) === day.getUTCDay())
    .map((day) => day.getUTCDate());
}

/** A schedule whose values lie mostly near those of a reading, so that it has firings there. */
export function randomSchedule(random, reading) {
  const { below, chance, pick, several } = random;
  const near = new Date(reading);
  const cron = chance(0.4);
  const spaced = (mark) => (cron ? mark : pick([mark, ` ${mark} `]));
  const cased = (word) => pick([word, word.toLowerCase(), word.toUpperCase()]);
  const list = (make) => {
    const items = several(1, 3, make);
    return {
      text: items.map(({ text }) => text).join(spaced(",")),
      has: (value) => items.some(({ has }) => has(value)),
    };
  };

  function numbers(min, max, centre, names) {
    const size = max - min + 1;
    const value = () => min + (chance(0.7) ? (centre - min + below(3) - 1 + size) % size : below(size));
    const spell = (number) => (names?.[number - min] && chance(0.5) ? cased(names[number - min]) : `${number}`);
    return list(() => {
      let [from, to] = [value(), value()];
      if (chance(0.6)) return { text: spell(from), has: (number) => number === from };
      if (cron && from > to) [from, to] = [to, from];
      const has = (number) => (number - from + size) % size <= (to - from + size) % size;
      return { text: spell(from) + spaced("-") + spell(to), has };
    });
  }

  function time(max, centre) {
    const [from, step] = [pick([0, below(max)]), 1 + below(max)];
    const has = (value) => value >= from && (value - from) % step === 0;
    const single = pick([0, centre, below(max + 1)]);
    return pick([
      { text: single, has: (value) => value === single },
      { text: single, has: (value) => value === single },
      { text: `${from || "*"}${spaced("/")}${step}`, has },
      numbers(0, max, centre),
      ANY,
    ]);
  }

  /** `of` gives the day's number in a date's month. Only days that every month has may bound a range here. */
  function dayOfMonth(always) {
    const [weekday, nth, back] = [below(7), below(always ? 4 : 5), 1 + below(7)];
    const number = Math.min(always ? 28 : 31, pick([near.getUTCDate(), 1 + below(31)]));
    const choices = [
      { text: `${number}`, of: () => number },
      { text: cased(cron ? "L" : "Last"), of: (date) => datesOf(date).at(-1) },
      { text: `-${back}`, of: (date) => datesOf(date).at(-1 - back) },
      { text: cased(`${ORDINALS[nth]} ${WEEKDAYS[weekday]}`), of: (date) => datesOf(date, weekday)[nth] },
      { text: cased(`Last ${WEEKDAYS[weekday]}`), of: (date) => datesOf(date, weekday).at(-1) },
    ];
    return pick(cron ? choices.slice(0, 2) : choices);
  }

  function daysOfMonth() {
    if (cron || chance(0.5)) {
      const { text, of } = dayOfMonth(false);
      return { text, has: (date) => date.getUTCDate() === of(date) };
    }
    const [first, last] = [dayOfMonth(true), dayOfMonth(true)];
    const has = (date) => (date.getUTCDate() - first.of(date) + 31) % 31 <= (last.of(date) - first.of(date) + 31) % 31;
    return { text: first.text + spaced("-") + last.text, has };
  }

  function daysOfWeek() {
    const [weekday, nth] = [below(8), below(5)];
    if (cron && chance(0.3)) {
      const [suffix, index] = pick([
        ["L", -1],
        [`#${nth + 1}`, nth],
      ]);
      return { text: weekday + suffix, has: (date) => date.getUTCDate() === datesOf(date, weekday % 7).at(index) };
    }
    const { text, has } = numbers(0, 7, near.getUTCDay(), WEEKDAYS);
    if (!cron && /^0 ?- ?7$/.test(text)) return { ...ANY, text, wild: true };
    return { text, has: (date) => has(date.getUTCDay()) || (date.getUTCDay() === 0 && has(7)) };
  }

  const year = near.getUTCFullYear();
  const fields = {
    second: chance(0.85) ? { text: 0, has: (value) => value === 0 } : numbers(0, 59, 30),
    minute: time(59, pick([15, 30, 45])),
    hour: time(23, near.getUTCHours()),
    dayOfMonth: chance(0.65) ? ANY : list(daysOfMonth),
    month: chance(0.8) ? ANY : numbers(1, 12, near.getUTCMonth() + 1, MONTHS),
    dayOfWeek: chance(0.7) ? ANY : daysOfWeek(),
    year:
      cron || chance(0.8) ? ANY : { text: `${year - 3}, ${year}`, has: (value) => [year - 3, year].includes(value) },
  };
  const restricted = [fields.dayOfMonth, fields.dayOfWeek].filter((field) => field !== ANY && !field.wild);
  const known = new Map();
  const allows = (date) =>
    fields.year.has(date.getUTCFullYear()) &&
    fields.month.has(date.getUTCMonth() + 1) &&
    (restricted.length === 0 || restricted.some(({ has }) => has(date)));
  const day = (date) => {
    const key = Math.floor(date / DAY);
    if (!known.has(key)) known.set(key, allows(date));
    return known.get(key);
  };
  const texts = Object.entries(fields).map(([name, { text }]) => [name, text]);
  const line = texts.slice(fields.second.text === 0 ? below(2) : 0, 6).map(([, text]) => text);
  return {
    expression: cron ? { cron: line.join(" ") } : Object.fromEntries(texts),
    rule: { second: fields.second.has, minute: fields.minute.has, hour: fields.hour.has, day },
  };
}

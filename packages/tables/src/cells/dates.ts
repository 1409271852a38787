import type { DateOrder } from "../reading/options.js";

/** What a date means in each order in which it is a real day, as ISO 8601. */
export type Readings = Readonly<Partial<Record<DateOrder, string>>>;

const DAY = 86_400_000;
const MAX_LENGTH = 60;
const TIME =
  /(?:t|,? |:)(\d{1,2}):(\d\d)(?::(\d\d)([.,]\d+)?)? ?([ap]m)? ?(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl"];

/** A month, a quarter or a week stands for its first day. */
export function readDate(text: string): Readings {
  if (text.length > MAX_LENGTH) return {};
  const plain = text.normalize("NFKC").toLowerCase().replace(WEEKDAY, "");
  const time = TIME.exec(plain);
  const day = plain.slice(0, time?.index);
  const read = (order: DateOrder): string | undefined => {
    const midnight = dayOf(day, order);
    return midnight === undefined ? undefined : stamp(midnight, time);
  };
  return { dmy: read("dmy"), mdy: read("mdy") };
}

/** A date held as a number: 20240131, a year, a spreadsheet's serial day, or Unix time. */
export function dateOfNumber(value: number): string | undefined {
  const whole = Number.isInteger(value);
  let time: number | undefined;
  if (whole && value >= 1800 && value <= 2200) time = utc(value, 1, 1);
  else if (value >= 10_000 && value < 100_000)
    time = Date.UTC(1899, 11, 30) + 1000 * Math.round(value * 86_400);
  else if (whole && value >= 180_001 && value <= 220_012)
    time = utc(Math.floor(value / 100), value % 100, 1);
  else if (whole && value >= 18e6 && value < 22e6)
    time = utc(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100);
  else if (value >= 1e8 && value < 1e13) time = value < 1e10 ? 1000 * value : value;
  return time === undefined ? undefined : iso(time);
}

function dayOf(text: string, order: DateOrder): number | undefined {
  const [, year, kind, count, weekday] =
    /^(\d{4})[- ]?([wq])(\d\d?)(?:-([1-7]))?$/.exec(text.replace(/^(q\d)[- /](\d{4})$/, "$2$1")) ??
    [];
  if (kind === "q") return utc(+year, 3 * +count - 2, 1);
  if (kind === "w") return isoWeek(+year, +count, +(weekday ?? 1));

  const parts = text
    .replace(/(?<=\d)(?:st|nd|rd|th|[日일])|\.$/g, "")
    .split(/[-/., 年月년월]+(?:(?:de|of) )?/)
    .filter(Boolean);
  const named = parts.findIndex((part) => !/^\d{1,4}$/.test(part));
  if (named >= 0) return namedDay(parts.toSpliced(named, 1), monthOf(parts[named]));
  const [a, b, c] = parts;
  if (parts.length === 2 && !/[., ]/.test(text)) {
    if (a.length === 4) return utc(+a, +b, 1);
    return b.length === 4 ? utc(+b, +a, 1) : undefined;
  }
  if (parts.length !== 3 || /\d[, ]\d/.test(text)) return undefined;
  if (a.length === 4) return utc(+a, +b, +c);
  return order === "dmy" ? utc(yearOf(c), +b, +a) : utc(yearOf(c), +a, +b);
}

function namedDay(numbers: readonly string[], month: number | undefined): number | undefined {
  if (month === undefined || !numbers.every((part) => /^\d+$/.test(part))) return undefined;
  const [a, b] = numbers;
  if (numbers.length === 1) return utc(yearOf(a), month, 1);
  if (numbers.length !== 2) return undefined;
  return a.length === 4 ? utc(+a, month, +b) : utc(yearOf(b), month, +a);
}

/** Two digits are a year from 1969 to 2068, as in POSIX. */
function yearOf(digits: string): number {
  if (digits.length === 2) return +digits + (+digits < 69 ? 2000 : 1900);
  return digits.length === 4 ? +digits : Number.NaN;
}

let months: Map<string, number> | undefined;

/** The number of a month, from its name or abbreviation in English or a Western European language. */
export function monthOf(name: string): number | undefined {
  months ??= new Map([
    ...LANGUAGES.flatMap((language) =>
      (["long", "short"] as const).flatMap((month) => {
        const format = new Intl.DateTimeFormat(language, { month, timeZone: "UTC" });
        return Array.from({ length: 12 }, (_, place): [string, number] => [
          format.format(Date.UTC(2000, place)).toLowerCase().replace(".", ""),
          place + 1,
        ]);
      }),
    ),
    ["sept", 9],
  ]);
  return months.get(name.toLowerCase());
}

function utc(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = year >= 1000 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real ? date.getTime() : undefined;
}

/** Week 1 is the one with 4 January in it. */
function isoWeek(year: number, week: number, weekday: number): number | undefined {
  const fourth = new Date(Date.UTC(year, 0, 4));
  const monday = fourth.getTime() + (7 * (week - 1) - ((fourth.getUTCDay() + 6) % 7)) * DAY;
  return new Date(monday + 3 * DAY).getUTCFullYear() === year
    ? monday + (weekday - 1) * DAY
    : undefined;
}

function stamp(midnight: number, time: RegExpExecArray | null): string | undefined {
  if (!time) return iso(midnight);
  const [, hours, minutes, seconds = "0", fraction = "", half, zone = ""] = time;
  if (+hours > (half ? 12 : 23) || +minutes > 59 || +seconds > 59) return undefined;
  const hour = half ? (+hours % 12) + (half === "pm" ? 12 : 0) : +hours;
  const [, sign, zoneHours = "0", zoneMinutes = "0"] = /^([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  const offset = (sign === "-" ? -1 : 1) * (60 * +zoneHours + +zoneMinutes);
  const second = Number(seconds + fraction.replace(",", "."));
  return iso(midnight + Math.round(1000 * (60 * (60 * hour + +minutes - offset) + second)));
}

function iso(time: number): string {
  return new Date(time).toISOString().replace(/(?:(?:T00:00:00)?\.000)?Z$/, "");
}

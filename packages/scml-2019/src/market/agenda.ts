import { didYouMean, HaggleError, show } from "@haggle/core";
import { OutcomeSpace } from "@haggle/preferences";
import { DAYS, prices, type Scale, Term, UNITS, type Values, valuesProblem } from "./term.js";

/** A proposal to trade `quantity` units on day `time`, at `unitPrice` each. */
export interface Offer {
  readonly time: number;
  readonly quantity: number;
  readonly unitPrice: number;
  /** What a seller owes for goods that it lacks, as a multiple of their price. */
  readonly penalty?: number;
  /** The days from agreement to signing. */
  readonly signingDelay?: number;
}

/** How a breached contract is settled: so much at once, and the rest as a new contract. */
export interface Resolution {
  readonly immediateQuantity: number;
  readonly immediateUnitPrice: number;
  readonly laterTime: number;
  readonly laterQuantity: number;
  readonly laterUnitPrice: number;
  readonly laterPenalty?: number;
}

/** The values that each issue of an outcome may take. */
export type TermsOf<Outcome> = { readonly [Name in keyof Outcome]: Values };

/** What may be offered. Each of its `issues` is also among its `terms`, by name. */
export class Agenda<Outcome extends object = Offer> extends OutcomeSpace<Outcome> {
  readonly terms: { readonly [Name in keyof Outcome]: Term };

  constructor(issues: readonly Term[]) {
    super(issues);
    const terms: Record<string, Term> = {};
    for (const issue of issues) terms[issue.name] = issue;
    this.terms = Object.freeze(terms) as Agenda<Outcome>["terms"];
    Object.freeze(this);
  }
}

/** Nearly every agenda has these three issues alone, and a world checks a million offers. */
class PlainAgenda extends Agenda {
  override admit(candidate: unknown): Offer | undefined {
    if (typeof candidate !== "object" || candidate === null) return undefined;
    const { time, quantity, unitPrice } = candidate as Offer;
    const { terms } = this;
    const fits =
      terms.time.contains(time) &&
      terms.quantity.contains(quantity) &&
      terms.unitPrice.contains(unitPrice);
    return fits ? { time, quantity, unitPrice } : undefined;
  }

  override copy({ time, quantity, unitPrice }: Offer): Offer {
    return { time, quantity, unitPrice };
  }
}

/** What a kind of agenda is called in errors, and its issues in order. */
interface Layout {
  readonly subject: string;
  readonly code: string;
  readonly scales: Readonly<Record<string, Scale | "money">>;
  readonly optional: readonly string[];
  /** Entries that are no issue, and that the caller reads. */
  readonly others: readonly string[];
}

const CALL: Layout = {
  subject: "call for proposals",
  code: "cfp/invalid",
  scales: { time: DAYS, quantity: UNITS, unitPrice: "money", penalty: "money", signingDelay: DAYS },
  optional: ["penalty", "signingDelay"],
  others: ["isBuy", "product"],
};

const RENEGOTIATION: Layout = {
  subject: "renegotiation agenda",
  code: "renegotiation/invalid",
  scales: {
    immediateQuantity: UNITS,
    immediateUnitPrice: "money",
    laterTime: DAYS,
    laterQuantity: UNITS,
    laterUnitPrice: "money",
    laterPenalty: "money",
  },
  optional: ["laterPenalty"],
  others: [],
};

export function refuseCall(problem: string): never {
  return refuse(CALL, problem);
}

export function offerAgenda(given: TermsOf<Offer>, moneyResolution: number): Agenda {
  const issues = readTerms(CALL, given, moneyResolution);
  return issues.length === 3 ? new PlainAgenda(issues) : new Agenda(issues);
}

export function resolutionAgenda(
  given: TermsOf<Resolution>,
  moneyResolution: number,
  today: number,
): Agenda<Resolution> {
  const agenda = new Agenda<Resolution>(readTerms(RENEGOTIATION, given, moneyResolution));
  const { min } = agenda.terms.laterTime;
  if (min <= today) refuse(RENEGOTIATION, `laterTime must be after day ${today}, got ${min}`);
  return agenda;
}

function readTerms(layout: Layout, given: unknown, moneyResolution: number): Term[] {
  const { scales, optional, others } = layout;
  if (typeof given !== "object" || given === null || Array.isArray(given))
    refuse(layout, `it must be an object, got ${show(given)}`);
  for (const key in given) {
    if (Object.hasOwn(scales, key) || others.includes(key)) continue;
    const known = [...others, ...Object.keys(scales)];
    const hint = didYouMean(key, known) || ` Known: ${known.join(", ")}.`;
    throw new HaggleError(
      layout.code,
      `Invalid ${layout.subject}: unknown entry ${show(key)}.${hint}`,
    );
  }
  const issues: Term[] = [];
  for (const name in scales) {
    const values = (given as Record<string, Values | undefined>)[name];
    if (values === undefined && optional.includes(name)) continue;
    if (values === undefined) refuse(layout, `${name} is missing`);
    const scale = scales[name] === "money" ? prices(moneyResolution) : scales[name];
    const plain = values instanceof Term ? values.toJSON() : values;
    const problem = valuesProblem(plain, scale);
    if (problem) refuse(layout, `${name} ${problem}`);
    issues.push(new Term(name, plain, scale));
  }
  return issues;
}

function refuse({ code, subject }: Layout, problem: string): never {
  throw new HaggleError(code, `Invalid ${subject}: ${problem}.`);
}

import { bulletinBoardSchema } from "@haggle/world";
import { z } from "zod";
import { ACTIONS } from "../../factory/job-table.js";
import type { Economy } from "../economy.js";
import { INSTITUTIONS } from "../ledger.js";

const count = z.int().min(0);
const number = z.number();
const values = z.union([number, z.array(number), z.strictObject({ min: number, max: number })]);

const loan = z.strictObject({
  amount: number,
  interest: number,
  total: number,
  installment: number,
  nInstallments: count,
  startsAt: count,
});

const stats = z.strictObject({
  cfps: count,
  negotiations: count,
  contractsSigned: count,
  contractsCancelled: count,
  contractsExecuted: count,
  contractsBreached: count,
  contractsNullified: count,
  productionFailures: count,
  bankruptcies: count,
  turnover: number,
});

const board = bulletinBoardSchema.extend({
  reports: z.array(
    bulletinBoardSchema.shape.reports.element.extend({ liabilities: number, creditRating: number }),
  ),
});

/** The stored state's schema. It follows the scenario, so that a state from another is refused. */
export function stateSchemaFor({ parties, nProducts }: Economy) {
  const id = z.enum(parties.map((party) => party.id));
  const product = count.max(nProducts - 1);
  const stock = z.array(z.int()).length(nProducts);
  const holdings = z.strictObject({
    wallet: number,
    loans: number,
    hiddenMoney: number,
    stock,
    hiddenStock: stock,
    handled: z.array(z.boolean()).length(nProducts),
  });
  const run = z.strictObject({
    profile: count,
    firstDay: count,
    lastDay: count,
    tick: count,
    paused: z.boolean(),
  });
  const job = z.strictObject({
    action: z.enum(ACTIONS),
    time: count,
    line: count,
    profile: count.nullable(),
    override: z.boolean(),
  });
  const party = z.strictObject({
    holdings,
    runs: z.array(run.nullable()),
    jobs: z.array(job),
    interests: z.array(product),
    readers: z.array(id),
    bankruptOn: count.nullable(),
    record: z.strictObject({ due: count, breached: count, levelSum: number }),
    rating: number.nullable(),
    usesSimulator: z.boolean(),
  });
  const cfp = z.strictObject({
    id: z.int(),
    publisher: id,
    isBuy: z.boolean(),
    product,
    time: values,
    quantity: values,
    unitPrice: values,
    penalty: values.optional(),
    signingDelay: values.optional(),
  });
  const contract = z.strictObject({
    id: z.int(),
    seller: id,
    buyer: id,
    cfp,
    agreement: z.strictObject({
      time: count,
      quantity: count,
      unitPrice: number.min(0),
      penalty: number.optional(),
      signingDelay: count.optional(),
    }),
    negotiation: count.nullable(),
    concludedAt: count,
    signingDay: count,
    signedAt: z.int(),
    voided: z.boolean(),
    insuredAgainst: z.array(id),
  });
  const asset = z.union([z.literal("money"), product]);
  const fitsFactories = (saved: readonly z.output<typeof party>[]): boolean =>
    saved.every(({ runs, jobs }, place) => {
      const { recipes, runs: lines } = parties[place]?.plant ?? { recipes: [], runs: [] };
      const known = [...runs, ...jobs].every((each) => (each?.profile ?? -1) < recipes.length);
      const doable = jobs.every(
        ({ action, profile, line }) =>
          line < lines.length && (action !== "run" || profile !== null),
      );
      return known && doable && runs.length === lines.length;
    });
  return z.strictObject({
    parties: z
      .array(party)
      .length(parties.length)
      .refine(fitsFactories, "name lines or profiles that their factories lack"),
    institutions: z.array(holdings).length(INSTITUTIONS.length),
    debts: z.array(z.strictObject({ borrower: id, loan, installmentsLeft: count })),
    underWay: z.array(z.strictObject({ day: count, to: id, asset, amount: number })),
    cfps: z.array(cfp),
    contracts: z.array(contract),
    openNegotiations: count,
    next: z.strictObject({ cfp: count, negotiation: count, contract: count }),
    board,
    /** One for each day played. */
    stats: z.array(stats),
  });
}

export type EngineState = z.output<ReturnType<typeof stateSchemaFor>>;

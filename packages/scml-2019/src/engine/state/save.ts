import type { Holdings } from "../../factory/holdings.js";
import { CFP } from "../../market/cfp.js";
import { Deal } from "../deal.js";
import { type Economy, noStats } from "../economy.js";
import { rebuildForecast } from "../forecasts.js";
import { INSTITUTIONS } from "../ledger.js";
import type { Party } from "../party.js";
import type { EngineState } from "./schema.js";

type Saved<List extends keyof EngineState> = (EngineState[List] & unknown[])[number];

export function saveState(economy: Economy): EngineState {
  const { parties, ledger, bank, cfps, contracts, negotiations, board, stats } = economy;
  return {
    parties: parties.map((party) => saveParty(economy, party)),
    institutions: INSTITUTIONS.map((name) => saveHoldings(ledger.accounts[name].holdings)),
    debts: [...bank.debts].flatMap(([{ id }, debts]) =>
      debts.map((debt) => ({ borrower: id, ...debt })),
    ),
    underWay: [...ledger.underWay].flatMap(([day, due]) =>
      due.map(({ to, asset, amount }) => ({ day, to: to.id, asset, amount })),
    ),
    cfps: [...cfps.standing.values()].map(saveCfp),
    contracts: [...contracts.signed.all(), ...contracts.unsigned.all()].map(saveDeal),
    openNegotiations: negotiations.open.length,
    next: { cfp: cfps.nextId, negotiation: negotiations.nextId, contract: contracts.nextId },
    board: board.saveState(),
    stats,
  };
}

/** Loads a state into an economy that has not played a day. What agents did in `init` is undone. */
export function loadState(economy: Economy, state: EngineState): void {
  const { parties, ledger, bank, cfps, contracts, negotiations, board, stats } = economy;
  economy.day = state.stats.length;
  economy.today = noStats();
  for (const each of state.stats) stats.push(Object.freeze(each));
  for (const [place, saved] of state.parties.entries()) loadParty(economy, parties[place], saved);
  for (const [place, name] of INSTITUTIONS.entries())
    loadHoldings(ledger.accounts[name].holdings, state.institutions[place]);
  for (const { borrower, loan, installmentsLeft } of state.debts) {
    const party = economy.party(borrower);
    const debt = { loan: Object.freeze(loan), installmentsLeft };
    bank.debts.set(party, [...(bank.debts.get(party) ?? []), debt]);
  }
  for (const { day, to, asset, amount } of state.underWay)
    ledger.consign(day, { to: economy.party(to), asset, amount });

  for (const filled of [cfps.standing, contracts.signed, contracts.unsigned]) filled.clear();
  for (const saved of state.cfps) cfps.standing.set(saved.id, loadCfp(economy, saved));
  for (const saved of state.contracts) loadDeal(economy, saved);
  negotiations.open = [];
  cfps.nextId = state.next.cfp;
  negotiations.nextId = state.next.negotiation;
  contracts.nextId = state.next.contract;
  board.loadState(state.board);
  if (economy.day < economy.scenario.nDays)
    for (const manager of economy.managers) rebuildForecast(economy, manager);
}

function saveHoldings(holdings: Holdings): Saved<"institutions"> {
  const { wallet, loans, hiddenMoney, stock, hiddenStock, handled } = holdings;
  return { wallet, loans, hiddenMoney, stock, hiddenStock, handled };
}

function loadHoldings(holdings: Holdings, saved: Saved<"institutions">): void {
  Object.assign(holdings, structuredClone(saved));
  holdings.stored = [...saved.stock, ...saved.hiddenStock].reduce((sum, units) => sum + units);
}

function saveParty({ bank }: Economy, party: Party): Saved<"parties"> {
  const { holdings, plant, interests, readers, bankruptOn, record, usesSimulator } = party;
  return {
    holdings: saveHoldings(holdings),
    runs: plant.runs,
    jobs: plant.jobs.list(),
    interests: [...interests],
    readers: Array.from(readers, ({ id }) => id),
    bankruptOn,
    record,
    rating: bank.ratings.get(party) ?? null,
    usesSimulator,
  };
}

function loadParty(economy: Economy, party: Party, saved: Saved<"parties">): void {
  const { plant, interests, readers, negotiations } = party;
  loadHoldings(party.holdings, saved.holdings);
  for (const filled of [plant.jobs, interests, readers, negotiations]) filled.clear();
  plant.day = economy.day;
  plant.runs.splice(0, Infinity, ...structuredClone(saved.runs));
  for (const job of saved.jobs) plant.jobs.add(job);
  for (const product of saved.interests) interests.add(product);
  for (const id of saved.readers) readers.add(economy.party(id));
  party.bankruptOn = saved.bankruptOn;
  party.usesSimulator = saved.usesSimulator;
  Object.assign(party.record, saved.record);
  if (saved.rating !== null) economy.bank.ratings.set(party, saved.rating);
  party.endDay();
}

function saveCfp(cfp: CFP): Saved<"cfps"> {
  return JSON.parse(JSON.stringify(cfp));
}

function loadCfp({ marketplace }: Economy, { id, publisher, ...terms }: Saved<"cfps">): CFP {
  return new CFP(id, publisher, terms, marketplace);
}

function saveDeal(deal: Deal): Saved<"contracts"> {
  const { id, seller, buyer, agreement, signedAt, voided } = deal;
  const { cfp, negotiation, concludedAt, signingDay } = deal.backing;
  const insuredAgainst = deal.insuredAgainst.map((party) => party.id);
  const history = { negotiation, concludedAt, signingDay, signedAt, voided, insuredAgainst };
  return { id, seller, buyer, cfp: saveCfp(cfp), agreement, ...history };
}

function loadDeal(economy: Economy, saved: Saved<"contracts">): void {
  const { id, agreement, negotiation, concludedAt, signingDay, signedAt, voided } = saved;
  const deal = new Deal(agreement, {
    seller: economy.party(saved.seller),
    buyer: economy.party(saved.buyer),
    cfp: loadCfp(economy, saved.cfp),
    negotiation,
    concludedAt,
    signingDay,
  });
  Object.assign(deal, { id, signedAt, voided });
  deal.insuredAgainst.push(...saved.insuredAgainst.map((party) => economy.party(party)));
  if (signedAt < 0) economy.contracts.unsigned.file(signingDay, deal);
  else economy.contracts.signed.file(agreement.time, deal);
}

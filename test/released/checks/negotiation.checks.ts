import {
  AspirationNegotiator,
  CABNegotiator,
  ChainNegotiationsMechanism,
  ChainTrader,
  GAMechanism,
  HillClimbingMechanism,
  MiCRONegotiator,
  Middleman,
  MultiChainNegotiationsMechanism,
  SAOMechanism,
  TAUMechanism,
  VetoMechanism,
  Voter,
} from "haggle/mechanisms";
import { analyze, IntegerIssue, LinearUFun, outcomeSpace, parseScenario } from "haggle/preferences";
import { readGeniusFolder } from "haggle/preferences/genius";
import { expect } from "vitest";
import { readJson, rounded } from "./json.js";

const SPACE = outcomeSpace([new IntegerIssue("price", 0, 9), new IntegerIssue("days", 0, 2)]);
const linear = (price, days, reservedValue) =>
  new LinearUFun({ outcomeSpace: SPACE, weights: { price, days }, reservedValue });
const [seller, buyer] = [linear(1, 1, 0), linear(-1, 0.5, -9)];
const OPTIONS = { outcomeSpace: SPACE, nSteps: 30, seed: 5 };
const voting = (mechanism) => mechanism.add(new Voter(seller)).add(new Voter(buyer));
const chained = (mechanism) =>
  mechanism
    .add(new ChainTrader(seller))
    .add(new Middleman({ left: linear(-1, 0, -5), right: linear(1, 0, 5) }))
    .add(new ChainTrader(buyer));

/** Each is built as the one that was saved. */
const MECHANISMS = {
  sao: () =>
    new SAOMechanism({ ...OPTIONS, pend: 0.001 })
      .add(new AspirationNegotiator(seller, { select: "random" }))
      .add(new MiCRONegotiator(buyer)),
  tau: () => new TAUMechanism(OPTIONS).add(new CABNegotiator(seller)).add(new CABNegotiator(buyer)),
  ga: () => voting(new GAMechanism({ ...OPTIONS, nPopulation: 6 })),
  veto: () => voting(new VetoMechanism(OPTIONS)),
  "hill-climbing": () =>
    voting(new HillClimbingMechanism({ ...OPTIONS, initialOutcome: { price: 4, days: 0 } })),
  chain: () => chained(new ChainNegotiationsMechanism(OPTIONS)),
  "multi-chain": () => chained(new MultiChainNegotiationsMechanism(OPTIONS)),
};

const deal = (price) => ({ price, days: 2 });
const ENDINGS = {
  sao: { agreement: deal(3), steps: 27 },
  tau: { agreement: deal(4), steps: 13 },
  ga: { agreement: null, steps: 30 },
  veto: { agreement: deal(2), steps: 30 },
  "hill-climbing": { agreement: deal(4), steps: 6 },
  chain: { agreement: [deal(3), deal(7)], steps: 22 },
  "multi-chain": { agreement: [{ outcome: deal(3) }, { outcome: deal(7) }], steps: 22 },
};

const checkpoints = Object.entries(MECHANISMS).map(([name, build]) => [
  `${name}-checkpoint-1.json`,
  {
    open: (path) => build().restore(readJson(path), { replay: false }),
    check(mechanism, path) {
      expect(mechanism.checkpoint()).toEqual(readJson(path));
      expect(build().restore(readJson(path)).run()).toMatchObject(ENDINGS[name]);
    },
    use: (mechanism) => [mechanism.run(), mechanism.trace, mechanism.history],
  },
]);

/** One number that depends on the utility of every outcome, and of no agreement. */
const fingerprint = (ufun) =>
  [null, ...ufun.outcomeSpace.list()]
    .map((outcome) => ufun.evaluate(outcome, { step: 2, relativeTime: 0.5, time: 3 }))
    .filter(Number.isFinite)
    .reduce((sum, utility, place) => sum + utility * (place + 1), 0);

export default {
  ...Object.fromEntries(checkpoints),

  // It has one party for each kind of utility function.
  "negotiation-scenario-1.json": {
    open: (path) => parseScenario(readJson(path)),
    check({ parties }) {
      expect(rounded(parties.map(({ ufun }) => fingerprint(ufun)))).toEqual([
        529.455190631, 2268.5, 2.5, 2433.5, 10974.960426342, 44514.873183309, 8451.5,
        29766.117134756, 25586.468539023, 9568.782697446, 12800.233794133, 12793.234269512,
      ]);
    },
    use({ outcomeSpace, parties }) {
      if (outcomeSpace.cardinality > 10_000) return;
      for (const { ufun } of parties) fingerprint(ufun);
      analyze(parties.slice(0, 2).map(({ ufun }) => ufun));
    },
  },

  "genius-folder-1": {
    open: readGeniusFolder,
    check({ parties }) {
      const offer = { salary: "70", homeDays: "3", start: "now" };
      expect(parties.map(({ name }) => name)).toEqual(["1-employer", "2-candidate"]);
      expect(rounded(parties.map(({ ufun }) => ufun.evaluate(offer)))).toEqual([
        0.628, 0.633333333,
      ]);
    },
    makeNewer: null,
  },
};

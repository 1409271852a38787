// Random inputs for the 2019 kinds. All money is in binary fractions, so that no rounding decides.
import { Random } from "@haggle/core";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const halves = (random, min, max) => random.integer(2 * min, 2 * max) / 2;

export function replayCase(seed) {
  const random = new Random(seed);
  const nSteps = 12;
  const profiles = (process) =>
    times(2, (line) => ({ process, line, nSteps: 1, cost: halves(random, 1, 4) }));
  const agents = [
    ...times(4, (index) => ({
      role: "manager",
      wallet: random.pick([4, 16, 64, 256]),
      storage: times(3, () => random.pick([0, 2, 9])),
      loanPolicy: random.pick(["all", "voluntary", "voluntary", "forced", "none"]),
      profiles: profiles(index >> 1),
    })),
    { role: "miner" },
    { role: "consumer" },
  ];
  const contracts = [];
  const steps = times(nSteps, (day) => {
    const signed = times(random.integer(0, 4), () => {
      const [seller, buyer] = random.shuffled([0, 1, 2, 3]);
      const product = random.integer(0, 2);
      const contract = {
        id: contracts.length,
        seller: product === 0 && random.chance(0.7) ? 4 : seller,
        buyer: product === 2 && random.chance(0.7) ? 5 : buyer,
        product,
        time: day + random.integer(0, 3),
        quantity: random.pick([1, 2, 4, 8]),
        unitPrice: halves(random, 0.5, 8),
        ...(random.chance(0.3) && { penalty: random.pick([0.25, 1, 2]) }),
      };
      if (random.chance(0.1)) contract.refusedBy = [random.pick([contract.seller, contract.buyer])];
      contracts.push(contract);
      return contract;
    });
    const insurable = contracts.filter(({ time }) => time >= day).filter(() => random.chance(0.3));
    const manager = () => random.integer(0, 3);
    const actions = [
      ...insurable.map(({ id, seller, buyer }) => ["insure", random.pick([seller, buyer]), id]),
      ...times(4, () => ["run", manager(), random.integer(0, 1), day]),
      [random.pick(["hideFunds", "unhideFunds"]), manager(), halves(random, 0, 8)],
      [random.pick(["hideInventory", "unhideInventory"]), manager(), random.integer(0, 2), 2],
    ];
    return { signed, actions };
  });
  const settings = {
    noBank: random.chance(0.2),
    minimumBalance: random.pick([0, 32, 1000]),
    interestRate: 0.125,
    interestMax: 0.25,
    balanceAtMaxInterest: 64,
    installmentInterest: 0.25,
    interestTimeIncrement: 0.03125,
    loanInstallments: random.integer(1, 2),
    noInsurance: random.chance(0.2),
    premium: 0.03125,
    premiumTimeIncrement: 0.125,
    breachPenaltySociety: random.pick([0.125, 0.5]),
    breachPenaltySocietyMin: random.pick([0, 2]),
    breachPenaltyVictim: random.pick([0, 0.25]),
    ignoreNegotiatedPenalties: random.chance(0.2),
    transportationDelay: random.pick([0, 0, 2]),
    transferDelay: random.pick([0, 0, 1]),
    compensationFraction: random.pick([0.5, 1]),
    financialReportsPeriod: random.integer(1, 4),
  };
  const processes = times(2, (input) => ({
    inputs: [[input, 1, 0]],
    outputs: [[input + 1, 1, 1]],
  }));
  const input = { nSteps, catalogPrices: [2, 5.5, 9], processes, agents, settings, steps };
  return { name: `replay-${seed}`, input };
}

/** A late input keeps each run's last day busy, without which scml loses its outputs. */
export function factoryCase(seed) {
  const random = new Random(seed);
  const units = () => random.integer(1, 3);
  const processes = [
    {
      inputs: [
        [0, units(), 0],
        [1, units(), 0.99],
      ],
      outputs: [[2, units(), 1]],
    },
    {
      inputs: [
        [2, units(), 0],
        [0, units(), 0.5],
        [1, 4, 0.99],
      ],
      outputs: [
        [3, units(), 1],
        [4, 3, 0.25],
      ],
    },
  ];
  const profiles = times(6, (index) => ({
    process: index % 2,
    line: index >> 1,
    nSteps: random.integer(1, 4),
    cost: halves(random, 0.5, 4),
    resumptionCost: 2,
    cancellationCost: 3,
  }));
  const jobs = times(14, () => {
    const profile = random.integer(0, 5);
    const time = random.integer(-2, 9);
    return { action: "run", time, line: profile >> 1, profile, override: random.chance(0.4) };
  });
  const storage = times(5, () => random.integer(0, 20));
  const room = storage.reduce((sum, units) => sum + units) + random.integer(-4, 4);
  const limit = random.chance(0.5) && { maxStorage: room };
  const input = { wallet: halves(random, 0, 30), storage, ...limit, processes, profiles, jobs };
  return { name: `factory-${seed}`, input: { ...input, nSteps: 12 } };
}

// Times one workload in a process of its own, so that compiling and collecting garbage count too.
import { AspirationNegotiator, SAOMechanism } from "@haggle/mechanisms";
import { CategoricalIssue, LinearAdditiveUFun, OutcomeSpace } from "@haggle/preferences";
import { type Measurement, type Workload, workload } from "./workload.js";

const { steps, scenarios } = workload(Number(process.argv[2]));

/** With the mechanism's defaults: offers are checked, and the history and trace are kept. */
function negotiate(parties: Workload["scenarios"][number]): number {
  const issues = parties[0].map(
    (worths, issue) =>
      new CategoricalIssue(
        `i${issue}`,
        worths.map((_, value) => `v${value}`),
      ),
  );
  const outcomeSpace = new OutcomeSpace(issues);
  const mechanism = new SAOMechanism({ outcomeSpace, nSteps: steps });
  for (const tables of parties) {
    const values = tables.map((worths, issue) => [
      `i${issue}`,
      { type: "table", entries: worths.map((worth, value) => [`v${value}`, worth]) },
    ]);
    const ufun = new LinearAdditiveUFun({
      outcomeSpace,
      values: Object.fromEntries(values),
      reservedValue: 0,
    });
    mechanism.add(new AspirationNegotiator(ufun));
  }
  // Every turn is an offer, but for an acceptance. The peer counts its trace, and must agree.
  const result = mechanism.run();
  return 2 * result.steps - (result.agreement ? 2 - Number(result.endedBy) : 0);
}

const start = process.cpuUsage();
const offers = scenarios.map(negotiate);
const { user, system } = process.cpuUsage(start);

const measurement: Measurement = { name: "Haggle", seconds: (user + system) / 1e6, offers };
console.log(JSON.stringify(measurement));

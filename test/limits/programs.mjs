// Limits that no command reaches, or only after a database has started. The program that is named
// prints the message of each of its refusals.
import { writeFileSync } from "node:fs";

const names = (count) => Array.from({ length: count }, (_, place) => `n${place}`);
const copies = (count, entry) => Array(count).fill(entry);

const PROGRAMS = {
  async flows() {
    const flows = await import("haggle/supply-data/flows");
    const side = copies(5001, 1);
    const small = copies(1000, copies(1000, 1));
    const lists = (locations) => ({
      actors: names(100),
      products: names(1),
      locations: names(locations),
    });
    const ids = [...Array(2300).keys()];
    return [
      () =>
        flows.furnessFlow(
          { supply: side, demand: side, distance: copies(5001, side) },
          { beta: 1 },
        ),
      () => flows.calibrate([copies(201, small)], small),
      () => new flows.SupplyGraph(lists(10_001)),
      () => new flows.SupplyGraph(lists(23)).setMatrix("distance", ids, ids, copies(2300, ids)),
    ];
  },

  async learning() {
    const { trainForecaster, trainPpo, evaluatePolicy, randomPolicy } = await import(
      "haggle/learning"
    );
    const { exampleNetwork, QueueingEnv } = await import("haggle/queueing");
    const env = new QueueingEnv(exampleNetwork("simple_reentrant_line"));
    const series = (length) => [new Float64Array(length).fill(1)];
    const lags = Array.from({ length: 100 }, (_, lag) => lag + 1);
    return [
      () => trainPpo(env, { hidden: [10_000, 10_000], batchSteps: 64 }),
      () => trainPpo(env, { batchSteps: 1_000_000 }),
      () => evaluatePolicy(env, randomPolicy(env), { episodes: 100_001 }),
      () => trainForecaster(series(1e6), { lags }),
      () => trainForecaster(series(2e4), { context: 10_000 }),
    ];
  },

  async retail() {
    const { openRetailDatabase } = await import("haggle/supply-data/retail");
    const database = await openRetailDatabase();
    const company = await database.writeCompany("A");
    const write = (rows) => database.writeSales(company, rows, { create: ["stores", "products"] });
    const load = (text) => {
      writeFileSync("it.csv", `store,product,date,sales\n${text}`);
      return write("it.csv");
    };
    return [
      () => load("a,".repeat(15e6)),
      () => load(`${"a".repeat(3e6)},b,2024-01-01,1`),
      () => load("a,b,2100-01-01,1"),
      async () => {
        const dates = ["1970-01-01", "2099-12-31"];
        await write(
          names(500).flatMap((product) =>
            dates.map((date) => ({ store: "a", product, date, sales: 1 })),
          ),
        );
        await database.readSales(company, { missing: "zero" }).finally(() => database.close());
      },
    ];
  },
};

for (const attempt of await PROGRAMS[process.argv[2]]()) {
  try {
    await attempt();
  } catch (error) {
    if (error.name !== "HaggleError") throw error;
    console.error(error.message);
  }
}

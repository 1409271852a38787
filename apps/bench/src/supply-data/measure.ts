// Loads sales files in a process of its own, so that the peak memory is the load's.
import { openRetailDatabase } from "@haggle/supply-data/retail";

const [url, first, second] = process.argv.slice(2);
const database = await openRetailDatabase(url);
const company = await database.writeCompany("Bench");

async function timeLoad(file: string): Promise<number> {
  const start = performance.now();
  await database.writeSales(company, file, { create: ["stores", "products"] });
  return (performance.now() - start) / 1000;
}

const [seconds, again, next] = [
  await timeLoad(first),
  await timeLoad(first),
  await timeLoad(second),
];
const [{ units }] = await database.query<{ units: number }>(
  "select sum(value) as units from sales join datapoints on id = datapoint_id",
);
await database.close();
console.log(
  JSON.stringify({ seconds, again, next, units, megabytes: process.resourceUsage().maxRSS / 1024 }),
);

// From a sales file, through the database, to what each store should order.
// In a clone: node --import jiti/register examples/supply-data/sales-to-orders.ts [DATABASE]
import { fileURLToPath } from "node:url";
import { RandomForestAgent } from "haggle/inventory/newsvendor";
import { openRetailDatabase } from "haggle/supply-data/retail";

const file = fileURLToPath(new URL("sales.csv", import.meta.url));
const upcoming = ["2024-05-03", "2024-05-04"];

const database = await openRetailDatabase(process.argv[2]);
try {
  const company = await database.writeCompany("Bakery");
  await database.writeSales(company, file, { create: ["stores", "products"] });

  const sales = await database.readSales(company, { upcoming });
  const agent = new RandomForestAgent({ underageCost: 3, overageCost: 1, minSamplesLeaf: 10 });
  const orders = agent.fit(sales.data).predict(sales.upcoming);

  for (const [day, date] of upcoming.entries())
    for (const [sku, { store, product }] of sales.skus.entries())
      console.log(`${date}  ${store}, ${product}: ${orders[day][sku]}`);
} finally {
  await database.close();
}

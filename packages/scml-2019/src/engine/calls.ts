// Publishing and withdrawing calls for proposals.
import { CFP, type CFPTerms } from "../market/cfp.js";
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";

export function publishCfp(economy: Economy, publisher: Party, terms: CFPTerms): CFP {
  const { cfps, marketplace } = economy;
  const cfp = new CFP(cfps.nextId, publisher.id, terms, marketplace);
  publisher.act();
  economy.nested(() => {
    cfps.nextId++;
    cfps.standing.set(cfp.id, cfp);
    economy.today.cfps++;
    announce(economy, "cfpPublished", cfp);
  });
  return cfp;
}

/** Returns whether it was standing. */
export function removeCfp(economy: Economy, id: number): boolean {
  const { standing } = economy.cfps;
  const cfp = standing.get(id);
  if (!cfp) return false;
  economy.nested(() => {
    standing.delete(id);
    announce(economy, "cfpRemoved", cfp);
  });
  return true;
}

function announce({ bus, parties }: Economy, type: "cfpPublished" | "cfpRemoved", cfp: CFP): void {
  if (!bus.wants(type)) return;
  const audience: string[] = [];
  for (const { id, interests } of parties) {
    if (interests.has(cfp.product) && id !== cfp.publisher) audience.push(id);
  }
  bus.publish({ type, cfp }, audience);
}

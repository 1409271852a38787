import type { NegotiationResult } from "@haggle/mechanisms";
import type { Breach } from "@haggle/world";
import { type Agenda, type Offer, type Resolution, resolutionAgenda } from "../market/agenda.js";
import type { Deal } from "./deal.js";
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";
import { askForNegotiator, chargeFault, openSession } from "./protocols.js";

/** Its offers are not a contract's terms, so they stay off the world's bus. */
const UNHEARD = { wants: (): boolean => false, publish(): void {} };

/** Lets each party in turn propose talks about a breach. An agreement's later part is signed. */
export function renegotiate(
  economy: Economy,
  deal: Deal,
  breaches: readonly Breach[],
): Resolution | null {
  const { day, settings, contracts } = economy;
  for (const party of inTurn(economy, deal, breaches)) {
    const agenda = party.ask("setRenegotiationAgenda", (agent) => {
      const request = agent.setRenegotiationAgenda(deal.copyFor(party), [...breaches]);
      return request && resolutionAgenda(request, settings.moneyResolution, day);
    });
    const resolution = agenda && bargain(economy, deal, breaches, agenda, party);
    if (!resolution) continue;
    if (resolution.laterQuantity > 0)
      contracts.sign(contracts.draftDirect(...deal.parties, deal.product, laterPart(resolution)));
    return Object.freeze(resolution);
  }
  return null;
}

/** Perpetrators go by their total level, the lowest first. A victim goes before or after them. */
function inTurn({ settings }: Economy, deal: Deal, breaches: readonly Breach[]): Party[] {
  if (settings.renegotiation === "none") return [];
  const victimsPlace = settings.renegotiation === "victim-first" ? -Infinity : Infinity;
  const place = ({ id }: Party): number => {
    const own = breaches.filter(({ perpetrator }) => perpetrator === id);
    return own.length === 0 ? victimsPlace : own.reduce((sum, { level }) => sum + level, 0);
  };
  return deal.parties.toSorted((a, b) => place(a) - place(b));
}

function bargain(
  { settings }: Economy,
  deal: Deal,
  breaches: readonly Breach[],
  agenda: Agenda<Resolution>,
  opener: Party,
): Resolution | null {
  const partner = deal.partnerOf(opener);
  const sides: [Party, object][] = [];
  for (const party of [opener, partner]) {
    const negotiator = askForNegotiator(party, "respondToRenegotiationRequest", "sao", (agent) =>
      agent.respondToRenegotiationRequest(deal.copyFor(party), [...breaches], agenda),
    );
    if (!negotiator) return null;
    sides.push([party, negotiator]);
  }
  const options = {
    outcomeSpace: agenda,
    nSteps: settings.nRounds,
    ignoreNegotiatorExceptions: true,
    bus: UNHEARD,
  };
  const session = openSession("sao", options, sides);
  let result: NegotiationResult<Resolution> | null = null;
  while (result === null) result = session.step();
  chargeFault(result, opener, partner);
  return result.agreement;
}

function laterPart({ laterTime, laterQuantity, laterUnitPrice, laterPenalty }: Resolution): Offer {
  const terms = { time: laterTime, quantity: laterQuantity, unitPrice: laterUnitPrice };
  return laterPenalty === undefined ? terms : { ...terms, penalty: laterPenalty };
}

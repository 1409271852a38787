import { HaggleError, show } from "@haggle/core";
import { end, type Reply } from "@haggle/mechanisms";
import type { Offer } from "../agenda.js";
import type { Book } from "../engine/book.js";
import type { Factory, NegotiationFollower } from "../engine/factory.js";
import type { Market } from "../engine/market.js";
import type { NegotiationState } from "../events.js";
import type { Side } from "../profit/options.js";
import { type OneShotUFun, ufunFrom } from "../profit/ufun.js";
import { OneShotAWI } from "./awi/awi.js";
import { liveNMI, type NMI } from "./nmi.js";

/** All that an agent base class is given. Nothing in it leads back to the engine. */
export interface View {
  readonly awi: OneShotAWI;
  /** The world's settings and rules. Seats of one world get the same object. */
  readonly terms: Market["terms"];
  ufun(): OneShotUFun;
  partners(onlyActive: boolean): string[];
  nmi(partner: string): NMI;
  follow(follower: NegotiationFollower): void;
  /** For a constructor: hears each offer in this seat's negotiations. It must not throw. */
  watchOffers(watcher: NonNullable<Factory["offerWatcher"]>): void;
  /** For a constructor: decides at an empty table in place of `propose`, and so may `skip()`. */
  decideOpenings(decide: (partner: string, state: NegotiationState) => Reply<Offer>): void;
  /** Whether this seat makes the first offer in its negotiations of today. */
  opens(): boolean;
  /** Runs an agent's code where the world does not expect any, as one of its callbacks. */
  guarded(during: string, callback: () => unknown): void;
  setPaused(paused: boolean): void;
  /** Hears of an entry in a returned Map that is `undefined`, or for none of today's partners. */
  strayEntry(key: unknown, method: string): void;
}

export function viewFor(factory: Factory, factories: readonly Factory[]): View {
  const { market, links, seat } = factory;
  const awi = new OneShotAWI(factory, factories);
  const neighbours = new Set<unknown>([...awi.mySuppliers, ...awi.myConsumers]);
  let cached: { readonly agendas: unknown; readonly ufun: OneShotUFun } | undefined;

  return {
    awi,
    terms: market.terms,
    ufun() {
      // New agendas mean a new morning.
      if (cached?.agendas !== market.agendas)
        cached = { agendas: market.agendas, ufun: morningUFun(factory) };
      return cached.ufun;
    },
    partners(onlyActive) {
      const ids: string[] = [];
      for (const link of factory.today) if (!onlyActive || link.active) ids.push(link.partnerId);
      return ids;
    },
    nmi(partner) {
      const { latest } = factory;
      const link = latest?.partnerId === partner ? latest : links.get(partner);
      if (link?.mechanism) return liveNMI(link);
      throw new HaggleError(
        "agent/no-negotiation",
        `There is no negotiation with ${show(partner)} today. this.negotiators lists the partners.`,
      );
    },
    follow: (follower) => factory.followers.push(follower),
    watchOffers(watcher) {
      factory.offerWatcher = watcher;
    },
    decideOpenings(decide) {
      for (const [partner, link] of links) {
        link.open = (state) => {
          const outer = seat.guard.enter();
          try {
            return seat.agent ? decide(partner, state) : end();
          } finally {
            seat.guard.leave(outer);
          }
        };
      }
    },
    opens: () => factory.today[0]?.opens ?? false,
    guarded: (during, callback) => seat.guard.call(during, callback),
    setPaused(paused) {
      market.paused = paused;
    },
    strayEntry(key, method) {
      if (links.get(key as string)?.mechanism) {
        seat.guard.charge(
          "invalid-return",
          method,
          `the entry for ${key} is undefined, which ends that negotiation`,
        );
        return;
      }
      // `mySuppliers` and `myConsumers` list the bankrupt and the world itself, so those are no slip.
      if (neighbours.has(key)) return;
      seat.guard.charge(
        "unknown-partner",
        method,
        `${show(key)} is not a partner's id; its entry was ignored`,
      );
    },
  };
}

function morningUFun(factory: Factory): OneShotUFun {
  const { market, level, role, links } = factory;
  const { day, agendas, settings } = market;
  const partners = [...links.values()];
  const side = (isSelling: boolean): Side => ({
    agenda: agendas[isSelling ? level + 1 : level],
    nNegotiations: partners.filter((link) => link.isSelling === isSelling).length,
    secured: [],
  });
  const soFar = (isSelling: boolean, book: Book): Side => ({
    ...side(isSelling),
    nNegotiations: partners.filter((link) => link.isSelling === isSelling && link.active).length,
    secured: book.standingOn(day),
  });
  return ufunFrom({
    role,
    day,
    conditions: factory.conditions(),
    perishable: settings.perishable,
    forceExogenous: true,
    inputProduct: level,
    consumers: partners.filter((link) => link.isSelling).map((link) => link.partnerId),
    input: side(false),
    output: side(true),
    normalized: false,
    progress: () => ({ input: soFar(false, factory.supplies), output: soFar(true, factory.sales) }),
  });
}

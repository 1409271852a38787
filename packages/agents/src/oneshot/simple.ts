import { accept, end, reject } from "@haggle/mechanisms";
import { type Offer, OneShotAgent, type Reply } from "@haggle/scml-oneshot";
import { z } from "zod";

/** Ends every negotiation. */
export class DoNothingAgent extends OneShotAgent {
  propose(): null {
    return null;
  }

  override respond(): Reply {
    return end();
  }

  override saveState(): null {
    return null;
  }
}

/** Offers at random, and accepts everything. */
export class NiceAgent extends OneShotAgent {
  propose(partner: string): Offer {
    return this.getNmi(partner).randomOutcome();
  }

  override respond(): Reply {
    return accept();
  }

  override saveState(): null {
    return null;
  }
}

export const probability = z.number().min(0).max(1);
export const randomParams = z.object({
  pAccept: probability.default(0.1),
  pEnd: probability.default(0.005),
});

/** Offers and answers at random. */
export class RandomOneShotAgent extends OneShotAgent<typeof randomParams> {
  static readonly params = randomParams;

  propose(partner: string): Offer {
    return this.getNmi(partner).randomOutcome();
  }

  override respond(): Reply {
    const { pAccept, pEnd } = this.params;
    const draw = this.random.next();
    if (draw < pEnd) return end();
    return draw < pEnd + pAccept ? accept() : reject();
  }

  override saveState(): null {
    return null;
  }
}

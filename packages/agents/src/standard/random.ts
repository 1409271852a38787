import { accept, end, reject } from "@haggle/mechanisms";
import type { Offer, Reply } from "@haggle/scml-oneshot";
import { StdAgent } from "@haggle/scml-standard";
import { randomParams } from "../oneshot/simple.js";

/** Offers and answers at random. `pAccept` is its chance of accepting an offer that it does not end on. */
export class RandomStdAgent extends StdAgent<typeof randomParams> {
  static readonly params = randomParams;

  propose(partner: string): Offer {
    return this.getNmi(partner).randomOutcome();
  }

  override respond(): Reply {
    if (this.random.chance(this.params.pEnd)) return end();
    return this.random.chance(this.params.pAccept) ? accept() : reject();
  }

  override saveState(): null {
    return null;
  }
}

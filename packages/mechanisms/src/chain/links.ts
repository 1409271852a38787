import { HaggleError, show } from "@haggle/core";
import type { LinkView, Side } from "./negotiator.js";

/** An offer between two places, or the agreement that it became. */
export interface Deal<Outcome> {
  readonly outcome: Outcome;
  readonly from: number;
  readonly to: number;
  readonly provisional: boolean;
}

/** Who stands where in a chain, and what each link has agreed. Parties are known by their place. */
export class Links<Outcome> {
  /** By link. Link `k` joins positions `k` and `k + 1`. */
  deals: (Deal<Outcome> | null)[];
  readonly #positions: readonly number[];
  readonly #levels: number[][] = [];

  /** `roles` are by place. */
  constructor(roles: readonly number[]) {
    const taken = [...new Set(roles)].sort((a, b) => a - b);
    const gap = taken.findIndex((role, position) => role !== position - 1);
    if (gap >= 0 || taken.length < 2) {
      const missing = (gap >= 0 ? gap : taken.length) - 1;
      throw new HaggleError(
        "chain/gap",
        `Nobody has role ${missing}. A chain's roles are -1, 0, 1 and so on, without a gap; got ${show(taken)}.`,
      );
    }
    this.#positions = roles.map((role) => role + 1);
    this.#levels = taken.map(() => []);
    for (const [place, position] of this.#positions.entries()) this.#levels[position].push(place);
    this.deals = taken.slice(1).map(() => null);
  }

  get firmCount(): number {
    return this.deals.filter((deal) => deal?.provisional === false).length;
  }

  get complete(): boolean {
    return this.firmCount === this.deals.length;
  }

  /** The left party of the first link that is not firm. */
  get firstToMove(): number {
    const link = this.deals.findIndex((_, each) => !this.#isFirm(each));
    const deal = this.deals[link];
    return deal ? this.ends(deal)[0] : this.#candidates(link)[0];
  }

  /** The left party and the right. */
  ends({ from, to }: Deal<Outcome>): [number, number] {
    return this.#positions[from] < this.#positions[to] ? [from, to] : [to, from];
  }

  /** The number of the link on that side, or `undefined` beyond the ends. */
  linkOf(place: number, side: Side): number | undefined {
    const link = this.#positions[place] - (side === "left" ? 1 : 0);
    return link >= 0 && link < this.deals.length ? link : undefined;
  }

  /** Those to whom `place` may make an offer on that side. */
  partners(place: number, side: Side): readonly number[] {
    const link = this.linkOf(place, side);
    const position = this.#positions[place];
    if (link === undefined || this.#isFirm(link) || !this.#candidates(position).includes(place)) {
      return [];
    }
    return this.#candidates(position + (side === "left" ? -1 : 1));
  }

  hasOpenLink(place: number): boolean {
    return this.partners(place, "left").length + this.partners(place, "right").length > 0;
  }

  /** Whether this could still be agreed. */
  allows({ from, to }: Deal<Outcome>): boolean {
    return this.partners(from, "left").includes(to) || this.partners(from, "right").includes(to);
  }

  statusFor(place: number, link: number): LinkView<Outcome>["status"] {
    const deal = this.deals[link];
    if (deal?.provisional === false) return "firm";
    return deal?.from === place ? "held" : deal?.to === place ? "pledged" : "open";
  }

  /** Makes it the link's agreement. If it is firm, its parties' rivals lose what they had. */
  agree(deal: Deal<Outcome>): void {
    const link = this.#positions[this.ends(deal)[0]];
    this.deals[link] = deal;
    for (const beside of [link - 1, link + 1]) {
      const other = this.deals[beside];
      if (other?.provisional && !this.allows(other)) this.deals[beside] = null;
    }
  }

  #isFirm(link: number): boolean {
    return this.deals[link]?.provisional === false;
  }

  /** Who may still deal for a position: anyone there, until one of them has a firm link. */
  #candidates(position: number): readonly number[] {
    if (this.#isFirm(position)) return [this.ends(this.deals[position] as Deal<Outcome>)[0]];
    if (this.#isFirm(position - 1))
      return [this.ends(this.deals[position - 1] as Deal<Outcome>)[1]];
    return this.#levels[position];
  }
}

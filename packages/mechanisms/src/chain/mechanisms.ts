import { HaggleError, show } from "@haggle/core";
import type { ChainAgreement, ChainNegotiator } from "./negotiator.js";
import { ChainProtocol } from "./protocol.js";

/**
 * Parties in a row, each of whom deals with its neighbours. It succeeds when every link is firm,
 * and its agreement is their outcomes from left to right.
 */
export class ChainNegotiationsMechanism<Outcome extends object> extends ChainProtocol<
  Outcome,
  readonly Outcome[]
> {
  override add(negotiator: ChainNegotiator<Outcome>, name?: string, role?: number): this {
    if (role === undefined || !this.roles.includes(role)) return super.add(negotiator, name, role);
    const holder = show(this.parties[this.roles.indexOf(role)]);
    throw new HaggleError(
      "chain/role",
      `${holder} already has role ${role}. For rivals in one role, use MultiChainNegotiationsMechanism.`,
    );
  }

  protected conclude(agreements: readonly ChainAgreement<Outcome>[]): readonly Outcome[] {
    return agreements.map(({ outcome }) => outcome);
  }
}

/** A chain with rivals in each role. Each link still gets one agreement, and each role one winner. */
export class MultiChainNegotiationsMechanism<Outcome extends object> extends ChainProtocol<
  Outcome,
  readonly ChainAgreement<Outcome>[]
> {
  protected conclude(
    agreements: readonly ChainAgreement<Outcome>[],
  ): readonly ChainAgreement<Outcome>[] {
    return agreements;
  }
}

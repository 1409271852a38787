import { explainPromise, HaggleError, show } from "@haggle/core";
import type { Issue } from "@haggle/preferences";
import { z } from "zod";
import { readSaved, savedOutcome } from "../base/checkpoint.js";
import { Mechanism } from "../base/mechanism.js";
import { type MechanismOptions, refuseUnknownOptions } from "../base/options.js";
import { valueIn } from "../base/outcome-key.js";
import type { MechanismState } from "../base/participant.js";
import type { SingleTextNegotiator } from "./voter.js";

/** Options of `VetoMechanism` and `HillClimbingMechanism`. */
export interface SingleTextOptions<Outcome extends object> extends MechanismOptions<Outcome> {
  /** The first text. By default a veto has none, and hill climbing draws one. */
  readonly initialOutcome?: Outcome;
}

/** A single-text negotiation between two steps. */
export interface SingleTextState<Outcome> extends MechanismState<Outcome> {
  readonly text: Outcome | null;
}

/** A mediator keeps one text, and replaces it only with what everyone strictly prefers. */
abstract class SingleText<Outcome extends object> extends Mechanism<
  Outcome,
  SingleTextState<Outcome>,
  SingleTextNegotiator<Outcome>
> {
  protected text: Outcome | null = null;

  constructor(options: SingleTextOptions<Outcome>) {
    refuseUnknownOptions(options, ["initialOutcome"]);
    super(options);
    const { initialOutcome, outcomeSpace } = options;
    if (initialOutcome === undefined) return;
    this.text = outcomeSpace.admit(initialOutcome) ?? null;
    if (this.text === null) {
      const objection = outcomeSpace.objection(initialOutcome);
      throw new HaggleError("mechanism/options", `Invalid initialOutcome: ${objection}.`);
    }
  }

  get state(): SingleTextState<Outcome> {
    return { ...this.commonState, text: this.text && this.outcomeSpace.copy(this.text) };
  }

  protected override get requiredMethods(): readonly string[] {
    return ["prefers", "isRational"];
  }

  /** Puts a candidate to the vote, and tells whether it became the text. */
  protected tryOut(candidate: Outcome): boolean {
    this.announceOffer(candidate);
    const preferred = this.#unanimous("prefers", (negotiator, state) =>
      negotiator.prefers(this.outcomeSpace.copy(candidate), state.text, state),
    );
    if (preferred) this.text = candidate;
    return preferred;
  }

  protected override agreementAtLimit(): Outcome | null {
    const signed =
      this.text !== null &&
      this.#unanimous("isRational", (each, state) => each.isRational(state.text as Outcome, state));
    return signed ? this.text : null;
  }

  #unanimous(
    method: string,
    ask: (negotiator: SingleTextNegotiator<Outcome>, state: SingleTextState<Outcome>) => boolean,
  ): boolean {
    const votes = this.poll((negotiator) => {
      const vote = ask(negotiator, this.state);
      if (typeof vote === "boolean") return vote;
      const problem = explainPromise(vote) ?? `got ${show(vote)}`;
      throw new HaggleError("mechanism/vote", `${method} must return true or false, ${problem}.`);
    });
    return !votes.includes(false);
  }
}

/** Single text with a veto: each step tries a random outcome. At the limit the text is signed. */
export class VetoMechanism<Outcome extends object> extends SingleText<Outcome> {
  protected playStep(): "played" {
    this.tryOut(this.outcomeSpace.sample(this.random));
    return "played";
  }

  protected override saveProtocol(): unknown {
    return { text: this.text };
  }

  protected override loadProtocol(saved: unknown): void {
    const schema = z.strictObject({ text: savedOutcome(this.outcomeSpace).nullable() });
    this.text = readSaved(schema, saved).text;
  }
}

/** Single text that changes one issue at a time, until no neighbour is better for everyone. */
export class HillClimbingMechanism<Outcome extends object> extends SingleText<Outcome> {
  #untried: Outcome[];

  constructor(options: SingleTextOptions<Outcome>) {
    super(options);
    const smooth = this.outcomeSpace.issues.find((issue) => issue.cardinality === Infinity);
    if (smooth) {
      const message = `Hill climbing needs discrete issues, and ${show(smooth.name)} has endless values. Discretise the space.`;
      throw new HaggleError("mechanism/options", message);
    }
    this.text ??= this.outcomeSpace.sample(this.random);
    this.#untried = this.#neighbours(this.text);
  }

  protected override get endsByItself(): boolean {
    return true;
  }

  protected playStep(): "played" {
    const candidate = this.#untried.pop();
    if (candidate && this.tryOut(candidate)) this.#untried = this.#neighbours(candidate);
    if (this.#untried.length === 0) {
      const agreement = this.agreementAtLimit();
      this.finish(agreement ? "accepted" : "exhausted", agreement);
    }
    return "played";
  }

  protected override saveProtocol(): unknown {
    return { text: this.text, untried: this.#untried };
  }

  protected override loadProtocol(saved: unknown): void {
    const outcome = savedOutcome(this.outcomeSpace);
    const schema = z.strictObject({ text: outcome, untried: z.array(outcome) });
    ({ text: this.text, untried: this.#untried } = readSaved(schema, saved));
  }

  #neighbours(text: Outcome): Outcome[] {
    const neighbours = this.outcomeSpace.issues.flatMap((issue) =>
      valuesNear(issue, valueIn(text, issue.name)).map((near) => ({ ...text, [issue.name]: near })),
    );
    return this.random.shuffled(neighbours);
  }
}

function valuesNear(issue: Issue, value: unknown): unknown[] {
  const values =
    issue.kind === "integer"
      ? [Number(value) - 1, Number(value) + 1]
      : Array.from({ length: issue.cardinality }, (_, index) => issue.at(index));
  return values.filter((other) => other !== value && issue.contains(other));
}

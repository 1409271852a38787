import { Box, HaggleError, MultiDiscrete, type Space, show } from "@haggle/core";
import { accept, counter, end } from "@haggle/mechanisms";
import type { Reply } from "@haggle/scml-oneshot";
import type { Decision } from "@haggle/scml-oneshot/family";
import type { Context } from "./context/context.js";
import {
  agendaOf,
  type Encoding,
  type EncodingOptions,
  encodingFor,
  encodings,
  OfferCode,
} from "./offer-code.js";

/** Turns a learner's action into its replies. */
export interface ActionManager<Action, ActionSpace extends Space<Action> = Space<Action>> {
  readonly space: ActionSpace;
  /** A partner left out is ended. To open a negotiation, reply `counter(offer)`. */
  decode(action: Action, decision: Decision): ReadonlyMap<string, Reply | null>;
}

/**
 * The league's actions: an offer for each slot. A quantity of 0 ends the negotiation, the code of
 * the offer on the table accepts it, and anything else is a counter-offer.
 */
export function flexibleActions(
  context: Context,
  options: EncodingOptions = {},
): ActionManager<ArrayLike<number>, MultiDiscrete | Box> {
  return actionsIn(encodingFor(context, options));
}

export function actionsIn(encoding: Encoding): ReturnType<typeof flexibleActions> {
  const code = new OfferCode(encoding);
  const { sizes, continuous } = code;
  const manager: ReturnType<typeof flexibleActions> = {
    space: continuous ? new Box(0, 1, sizes.length) : new MultiDiscrete(sizes),
    decode: (action, decision) =>
      replies(
        code,
        continuous ? sizes.map((size, place) => Math.round(action[place] * (size - 1))) : action,
        decision,
      ),
  };
  encodings.set(manager, encoding);
  return manager;
}

function replies(
  code: OfferCode,
  action: ArrayLike<number>,
  { awi, partners, offers, random }: Decision,
): Map<string, Reply> {
  const standing = code.encode(awi, offers);
  const answers = new Map<string, Reply>();
  let start = -code.width;
  for (const slot of code.slotsOf(awi)) {
    start += code.width;
    const active = slot.partners.filter((partner) => partners.includes(partner));
    const quantity = action[start];
    let agrees = quantity > 0;
    for (let entry = start; entry < start + code.width; entry++)
      agrees &&= action[entry] === standing[entry];

    const shares =
      active.length > 1 && !agrees ? random.scatter(quantity, active.length) : [quantity];
    for (let place = 0; place < active.length; place++) {
      const partner = active[place];
      if (agrees) answers.set(partner, offers.has(partner) ? accept() : end());
      else if (shares[place] === 0) answers.set(partner, end());
      else
        answers.set(
          partner,
          counter(code.decode(agendaOf(awi, slot), action, start, shares[place])),
        );
    }
  }
  return answers;
}

/** The replies that an action stands for, once it is known to lie in its space. */
export function decodeChecked<Action>(
  actions: ActionManager<Action>,
  action: Action,
  decision: Decision,
): ReadonlyMap<string, Reply | null> {
  const { space } = actions;
  if (!space.contains(action)) {
    const rule =
      space instanceof Box || space instanceof MultiDiscrete ? `be ${space}` : "lie in its space";
    throw new HaggleError("environment/action", `An action must ${rule}, got ${show(action)}.`);
  }
  const decoded = actions.decode(action, decision);
  if (decoded instanceof Map) return decoded;
  throw new HaggleError(
    "environment/action",
    `decode must return a Map by partner id, got ${show(decoded)}.`,
  );
}

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { SeatDay } from "../../analysis/day.js";
import { counted } from "../../analysis/format.js";
import { describeEnd, describeTerms, type Offer, offersOf } from "../../analysis/negotiation.js";
import { sum } from "../../analysis/profit.js";
import type { NegotiationRecord, WorldRecord } from "../../record/record.js";
import { Scroller } from "../../ui/layout.js";
import { Switch } from "../kit/controls.js";

interface Props {
  readonly record: WorldRecord;
  readonly today: SeatDay;
}

const FILTERS = ["All", "Deals", "Failed"] as const;
/** With more offers than this on one day, each negotiation waits to be opened. */
const MAX_OPEN_OFFERS = 160;

export function Negotiations({ record, today }: Props): VNode {
  const [filter, setFilter] = useState<(typeof FILTERS)[number]>("All");
  const shown = today.negotiations.filter(
    ({ signed }) => filter === "All" || (filter === "Deals") === signed,
  );
  const isFolded = sum(shown.map(({ offers }) => offers.length)) > MAX_OPEN_OFFERS;
  return (
    <>
      <div class="heading">
        <h3>{counted(shown.length, "negotiation")}</h3>
        <Switch label="Negotiations shown" choices={FILTERS} chosen={filter} onChoose={setFilter} />
      </div>
      {shown.length > 0 && (
        <p class="note">
          Quantity at unit price, round by round: <span class="offer own">this agent's</span> and{" "}
          <span class="offer">its partner's</span>
        </p>
      )}
      <Scroller title="Negotiations">
        <ul class={isFolded ? "negotiations many" : "negotiations"}>
          {shown.map((talks) => (
            <Negotiation key={`${talks.id} ${isFolded}`} {...{ record, today, talks, isFolded }} />
          ))}
        </ul>
      </Scroller>
    </>
  );
}

interface NegotiationProps extends Props {
  readonly talks: NegotiationRecord;
  readonly isFolded: boolean;
}

function Negotiation({ record, today, talks, isFolded }: NegotiationProps): VNode {
  const [isOpen, setOpen] = useState(!isFolded);
  const { id } = today.seat;
  const { agreement, signed, seller, buyer, offers } = talks;
  const partner = seller === id ? buyer : seller;
  const terms = agreement ? describeTerms(agreement, today.day) : "No deal";
  return (
    <li>
      <div class="heading">
        <p>
          {seller === id ? "Selling to" : "Buying from"} <strong>{partner}</strong>{" "}
          <span class="note">{record.seats.find((seat) => seat.id === partner)?.agent}</span>
        </p>
        <span class={signed ? "tag gain" : "tag loss"}>{`${signed ? "✓" : "✕"} ${terms}`}</span>
      </div>
      <p class="note">
        {describeEnd(talks, (party) => (party === id ? "This agent" : party))}
        {isFolded && offers.length > 0 && " · "}
        {isFolded && offers.length > 0 && (
          <button
            type="button"
            class="link"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            {counted(offers.length, "offer")}
          </button>
        )}
      </p>
      {isOpen && offers.length > 0 && <Rounds talks={talks} today={today} />}
    </li>
  );
}

function Rounds({ talks, today }: Pick<NegotiationProps, "talks" | "today">): VNode {
  const offers = offersOf(talks);
  const drawOffer = (offer: Offer): VNode => {
    const isTaken = talks.agreement !== null && offer === offers.at(-1);
    return (
      <span class={`offer ${offer.party === today.seat.id ? "own" : ""} ${isTaken ? "taken" : ""}`}>
        <span class="unseen">{offer.party} offered </span>
        {describeTerms(offer, today.day)}
      </span>
    );
  };
  return (
    <ol class="rounds">
      {[...new Set(offers.map(({ round }) => round))].map((round) => (
        <li key={round}>
          <span class="round">
            <span class="unseen">Round </span>
            {round}
          </span>
          {offers.filter((offer) => offer.round === round).map(drawOffer)}
        </li>
      ))}
    </ol>
  );
}

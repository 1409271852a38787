import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { SeatDay } from "../../analysis/day.js";
import { describeEnd, describeTerms, type Offer, offersOf } from "../../analysis/negotiation.js";
import type { NegotiationRecord, WorldRecord } from "../../record/record.js";
import { Switch } from "../kit/controls.js";

interface Props {
  readonly record: WorldRecord;
  readonly today: SeatDay;
}

const FILTERS = ["All", "Agreed", "Failed"] as const;

export function Negotiations({ record, today }: Props): VNode {
  const [filter, setFilter] = useState<(typeof FILTERS)[number]>("All");
  const shown = today.negotiations.filter(
    ({ agreement }) => filter === "All" || (filter === "Agreed") === (agreement !== null),
  );
  return (
    <>
      <div class="heading">
        <h3>Negotiations</h3>
        <Switch label="Negotiations shown" choices={FILTERS} chosen={filter} onChoose={setFilter} />
      </div>
      {shown.length === 0 ? (
        <p class="note">None today.</p>
      ) : (
        <p class="note">
          Quantity at unit price, round by round: <span class="offer own">this agent's</span> and{" "}
          <span class="offer">its partner's</span>
        </p>
      )}
      <ul class="negotiations">
        {shown.map((talks) => (
          <Negotiation key={talks.id} {...{ record, today, talks }} />
        ))}
      </ul>
    </>
  );
}

function Negotiation({
  record,
  today,
  talks,
}: Props & { readonly talks: NegotiationRecord }): VNode {
  const { id } = today.seat;
  const { agreement, seller, buyer } = talks;
  const partner = seller === id ? buyer : seller;
  const offers = offersOf(talks);
  const rounds = [...new Set(offers.map(({ round }) => round))];
  const isSigned =
    agreement && record.contracts.some(({ negotiation }) => negotiation === talks.id);
  const why = describeEnd(talks, (party) => (party === id ? "This agent" : party));
  const drawOffer = (offer: Offer): VNode => (
    <span
      class={`offer ${offer.party === id ? "own" : ""} ${agreement && offer === offers.at(-1) ? "taken" : ""}`}
    >
      <span class="unseen">{offer.party} offered </span>
      {describeTerms(offer, today.day)}
    </span>
  );
  return (
    <li>
      <div class="heading">
        <p>
          {seller === id ? "Selling to" : "Buying from"} <strong>{partner}</strong>{" "}
          <span class="note">{record.seats.find((seat) => seat.id === partner)?.agent}</span>
        </p>
        <span class={agreement ? "tag gain" : "tag loss"}>
          {agreement ? `✓ ${describeTerms(agreement, today.day)}` : "✕ No deal"}
        </span>
      </div>
      {rounds.length > 0 && (
        <ol class="rounds">
          {rounds.map((round) => (
            <li key={round}>
              <span class="round">
                <span class="unseen">Round </span>
                {round}
              </span>
              {offers.filter((offer) => offer.round === round).map(drawOffer)}
            </li>
          ))}
        </ol>
      )}
      <p class="note">{agreement && !isSigned ? `${why}, but it was not signed` : why}</p>
    </li>
  );
}

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { counted, decimal, gameTitle, signed } from "../../analysis/format.js";
import { costliestDays, lossesOf, profitOf, rankOf, sum } from "../../analysis/profit.js";
import { type Fact, Facts, Masthead } from "../../ui/layout.js";
import { AgentPicker, Command, Toolbar } from "../kit/controls.js";
import { mount } from "../kit/mount.js";
import { SupplyChain } from "./chain.js";
import { CostliestDays } from "./costliest-days.js";
import type { View, WorldData } from "./data.js";
import { DayInDetail } from "./day.js";
import { OverTime } from "./over-time.js";
import { Factories, ProfitSplit } from "./profit.js";

const SECTIONS = {
  costliest: "Costliest days",
  chain: "Supply chain",
  time: "Over time",
  factories: "Factories",
  day: "One day",
};

function WorldReport(data: WorldData): VNode {
  const view = useView(data);
  const { record, seat } = view;
  const { game, rules, nDays, seats, seed } = record;
  const setting = [counted(nDays, "day"), `${seats.length} factories`, `${rules} rules`];
  return (
    <main>
      <Masthead kind={`${gameTitle(game)} world`} title={`${seat.agent} in seat ${seat.id}`}>
        <p class="note">{[...setting, ...(seed === null ? [] : [`seed ${seed}`])].join(" · ")}</p>
      </Masthead>
      <Toolbar sections={SECTIONS}>
        <AgentPicker
          agents={seats.map(({ id, agent }) => [id, `${id} ${agent}`])}
          chosen={seat.id}
          onChoose={view.chooseSeat}
        />
      </Toolbar>
      <Facts facts={factsOf(view)} />
      <div class="pair wide-left">
        <CostliestDays {...view} />
        <ProfitSplit {...view} />
      </div>
      <SupplyChain {...view} />
      <OverTime {...view} />
      <Factories {...view} />
      <DayInDetail {...view} />
      {data.command && (
        <footer>
          <p class="note">To play this world again:</p>
          <Command text={data.command} />
        </footer>
      )}
    </main>
  );
}

/** The seat and the day are kept in the address, so that a reload or a link shows the same. */
function useView({ record, seat: first }: WorldData): View {
  const [address, setAddress] = useState(location.hash);
  useEffect(() => addEventListener("hashchange", () => setAddress(location.hash)), []);
  const asked = new URLSearchParams(address.slice(1));
  const withId = (id: string | null): View["seat"] | undefined =>
    record.seats.find((seat) => seat.id === id);
  const seat = withId(asked.get("seat")) ?? (withId(first) as View["seat"]);
  const within = (day: number): number => Math.max(0, Math.min(record.nDays - 1, Math.round(day)));
  const askedDay = Number.parseInt(asked.get("day") ?? "", 10);
  const choose = (key: string, value: string | number): void => {
    asked.set(key, String(value));
    setAddress(`#${asked}`);
    location.replace(`#${asked}`);
  };
  return {
    record,
    seat,
    day: Number.isNaN(askedDay) ? (costliestDays(seat)[0]?.day ?? 0) : within(askedDay),
    chooseSeat: (id) => choose("seat", id),
    chooseDay: (day) => choose("day", within(day)),
  };
}

function factsOf({ record, seat }: View): Fact[] {
  const losses = lossesOf(seat).filter(({ total }) => total > 0);
  const own = record.negotiations.filter(({ seller, buyer }) => [seller, buyer].includes(seat.id));
  const agreed = own.filter((talks) => talks.signed).length;
  const faults = sum(record.faults.map((fault) => (fault.seat === seat.id ? fault.count : 0)));
  const fate = seat.bankruptOn === null ? "" : `, bankrupt on day ${seat.bankruptOn}`;
  return [
    {
      label: "Score",
      value: decimal(seat.score, 4),
      note: `Rank ${rankOf(seat, record)} of ${record.seats.length}${fate}`,
    },
    {
      label: "Profit",
      value: signed(profitOf(seat), 0),
      note: `From a balance of ${decimal(seat.openingBalance, 0)}`,
    },
    {
      label: "Penalties and waste",
      value: decimal(sum(losses.map(({ total }) => total)), 0),
      note: `On ${losses.length} of ${counted(record.nDays, "day")}`,
    },
    {
      label: "Deals",
      value: decimal(agreed, 0),
      note: `Of ${counted(own.length, "negotiation")}, with ${counted(faults, "fault")}`,
    },
  ];
}

mount((data: WorldData) => <WorldReport {...data} />);

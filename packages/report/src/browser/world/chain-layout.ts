import { sum } from "../../analysis/profit.js";
import type { Flow, SeatRecord, WorldRecord } from "../../record/record.js";

export interface Box {
  readonly id: string;
  /** None for the two ends of the chain, which stand for all that is outside it. */
  readonly seat: SeatRecord | undefined;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

type Point = readonly [x: number, y: number];

export interface Ribbon extends Flow {
  readonly from: Point;
  readonly to: Point;
  readonly thickness: number;
}

export interface ChainLayout {
  readonly width: number;
  readonly height: number;
  readonly headings: readonly { readonly text: string; readonly x: number }[];
  readonly boxes: readonly Box[];
  readonly ribbons: readonly Ribbon[];
}

export const SUPPLY = "Outside supply";
export const DEMAND = "Outside demand";

const HEADING = 24;
const ROW = 54;
const SEAT_HEIGHT = 44;
const END_WIDTH = 22;
const MIN_COLUMN = 140;

/** A column for each level, and ribbons as thick as their trade, stacked at either end. */
export function layOutChain(record: WorldRecord, room: number): ChainLayout {
  const levels = [...new Set(record.seats.map(({ level }) => level))].sort((a, b) => a - b);
  const columns = levels.map((level) => record.seats.filter((seat) => seat.level === level));
  const width = Math.max(room, 2 * END_WIDTH + levels.length * MIN_COLUMN);
  const inner = width - 2 * END_WIDTH;
  const seatWidth = Math.min(190, (inner / levels.length) * 0.56);
  // Trade between factories has the most to show, so it gets twice the gap.
  const gap = (inner - levels.length * seatWidth) / (2 * levels.length);
  const xOf = (column: number): number => END_WIDTH + gap + column * (seatWidth + 2 * gap);
  const tall = Math.max(2.5, ...columns.map((seats) => seats.length)) * ROW;

  const end = (id: string, x: number): Box => {
    return { id, seat: undefined, x, y: HEADING + 5, width: END_WIDTH, height: tall - 10 };
  };
  const boxes = [
    end(SUPPLY, 0),
    ...columns.flatMap((seats, column) =>
      seats.map((seat, row): Box => {
        const y = HEADING + ((row + 0.5) * tall) / seats.length - SEAT_HEIGHT / 2;
        return { id: seat.id, seat, x: xOf(column), y, width: seatWidth, height: SEAT_HEIGHT };
      }),
    ),
    end(DEMAND, width - END_WIDTH),
  ];
  const headings = levels.map((level, column) => ({
    text: `Level ${level}`,
    x: xOf(column) + seatWidth / 2,
  }));
  return { width, height: HEADING + tall, headings, boxes, ribbons: ribbonsOf(record, boxes) };
}

function ribbonsOf(record: WorldRecord, boxes: readonly Box[]): Ribbon[] {
  const byId = new Map(boxes.map((box) => [box.id, box]));
  const boxOf = (id: string): Box => byId.get(id) as Box;
  const merged = new Map<string, Flow>();
  for (const flow of record.flows) {
    const seller = byId.has(flow.seller) ? flow.seller : SUPPLY;
    const buyer = byId.has(flow.buyer) ? flow.buyer : DEMAND;
    if (seller === SUPPLY && buyer === DEMAND) continue;
    const { quantity = 0, paid = 0 } = merged.get(`${seller} ${buyer}`) ?? {};
    const both = { quantity: quantity + flow.quantity, paid: paid + flow.paid };
    merged.set(`${seller} ${buyer}`, { seller, buyer, ...both });
  }
  const flows = [...merged.values()].sort(
    (a, b) => boxOf(a.seller).y - boxOf(b.seller).y || boxOf(a.buyer).y - boxOf(b.buyer).y,
  );
  const through = (id: string, role: "seller" | "buyer"): number =>
    sum(flows.map((flow) => (flow[role] === id ? flow.quantity : 0)));
  const totals = new Map(
    boxes.map(({ id }) => [id, { seller: through(id, "seller"), buyer: through(id, "buyer") }]),
  );
  const busiest = Math.max(
    ...record.seats.flatMap(({ id }) => Object.values(totals.get(id) ?? {})),
  );
  const scale = (SEAT_HEIGHT - 8) / busiest;

  const used = new Map<string, number>();
  const heightAt = (flow: Flow, role: "seller" | "buyer"): number => {
    const box = boxOf(flow[role]);
    if (!box.seat) return boxOf(flow[role === "seller" ? "buyer" : "seller"]).y + SEAT_HEIGHT / 2;
    const before = used.get(role + box.id) ?? 0;
    used.set(role + box.id, before + flow.quantity);
    const total = totals.get(box.id)?.[role] ?? 0;
    return box.y + SEAT_HEIGHT / 2 + (before + flow.quantity / 2 - total / 2) * scale;
  };
  return flows.map((flow) => ({
    ...flow,
    from: [boxOf(flow.seller).x + boxOf(flow.seller).width, heightAt(flow, "seller")],
    to: [boxOf(flow.buyer).x, heightAt(flow, "buyer")],
    thickness: Math.max(0.75, flow.quantity * scale),
  }));
}

import type { View } from "@haggle/scml-oneshot/family";
import type { Seating } from "@haggle/world";
import {
  type Entry,
  type HostReply,
  type News,
  type Question,
  type Raised,
  type SeatEvent,
  toWire,
} from "../protocol.js";
import { introduce, Reporter } from "./news.js";
import type { Host } from "./process.js";
import { Table } from "./table.js";

/** A seat whose agent is in Python. News gathers here, and crosses with the next question. */
export class RemoteSeat {
  readonly #id: string;
  readonly #view: View;
  readonly #table: Table;
  readonly #reporter: Reporter;
  #events: SeatEvent[] = [];
  #idle = false;

  constructor(host: Host, entry: Entry, { id, view, random }: Seating<View>) {
    this.#id = id;
    this.#view = view;
    this.#table = Table.at(host, view.terms);
    this.#reporter = new Reporter(view.awi);
    const seed = random.integer(0, 2 ** 32 - 1);
    const request = ["join", this.#table.number, entry, seed, introduce(id, view)] as const;
    try {
      this.#read(this.#table.ask(id, request));
    } catch (error) {
      this.#table.leave(id);
      throw error;
    }
    view.watchOffers(({ partner, offer, own, step }) =>
      this.tell(["offer", partner, toWire(offer), own, step]),
    );
  }

  tell(news: News): void {
    if (!this.#idle) this.#events.push(news);
  }

  tellMorning(): void {
    if (!this.#idle) this.#events.push(["morning", this.#reporter.morning()]);
  }

  /** Throws what the agent raised. A seat whose process has died answers `undefined`. */
  ask(last: Question | News): unknown {
    if (this.#idle) return undefined;
    const events = this.#events;
    this.#events = [];
    events.push(last);
    return this.#read(this.#table.ask(this.#id, ["play", this.#table.number, this.#id, events]));
  }

  leave(): void {
    this.#table.leave(this.#id);
  }

  #read({ answer, error, faults, died }: HostReply): unknown {
    for (const fault of faults ?? []) {
      this.#view.guarded(fault.during, () => {
        throw asError(fault);
      });
    }
    if (error) throw asError(error);
    if (died === undefined) return answer;
    this.#idle = true;
    const message = `Python ${died}, so this seat is idle from here on`;
    throw asError({ name: "DeadHost", message, stack: [] });
  }
}

/** With Python's frames in the place of JavaScript's. */
function asError({ name, message, stack }: Raised): Error {
  const frames = stack.map((frame) => `\n    at ${frame}`).join("");
  return Object.assign(new Error(message), { name, stack: `${name}${frames}` });
}

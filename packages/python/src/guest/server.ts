import { Worker } from "node:worker_threads";
import { HaggleError, isHaggleError } from "@haggle/core";
import type { OneShotAgent } from "@haggle/scml-oneshot";
import { MirrorSeat } from "@haggle/scml-oneshot/family";
import type { Fault, NamedEntrant } from "@haggle/world";
import { Lines } from "../lines.js";
import {
  fromWire,
  type GuestRequest,
  PROTOCOL_VERSION,
  type SeatEvent,
  toWire,
  type WireReply,
} from "../protocol.js";

type Entrant = Required<NamedEntrant<OneShotAgent>>;

/** Finds an agent as the command line would. */
export type Resolver = (game: string, agent: string) => Promise<Required<NamedEntrant>>;

/** Plays one agent's seats for the official simulator, until Python hangs up. */
export async function serveAgent(
  requests: number,
  replies: number,
  resolve: Resolver,
): Promise<void> {
  new Worker(new URL("./lifeline.js", import.meta.url)).unref();
  const lines = new Lines(requests, replies);
  const server = new Server(resolve);
  for (let line = lines.read(); line !== undefined; line = lines.read())
    lines.write(JSON.stringify(await server.reply(JSON.parse(line))));
}

class Server {
  readonly #resolve: Resolver;
  readonly #seats = new Map<number, MirrorSeat>();
  readonly #faults: Fault[] = [];
  #entrant: Entrant | undefined;

  constructor(resolve: Resolver) {
    this.#resolve = resolve;
  }

  async reply(request: GuestRequest): Promise<object> {
    try {
      const answer = await this.#answer(request);
      return this.#faults.length > 0 ? { answer, faults: this.#faults.splice(0) } : { answer };
    } catch (error) {
      if (!isHaggleError(error)) throw error;
      return { refusal: { code: error.code, message: error.message } };
    }
  }

  async #answer(request: GuestRequest): Promise<unknown> {
    switch (request[0]) {
      case "hello":
        if (request[1] === PROTOCOL_VERSION) return request[2];
        throw new HaggleError(
          "python/protocol",
          `Haggle speaks protocol ${PROTOCOL_VERSION}, and this haggle_bridge ${request[1]}. Start the script with \`haggle python run\`, which brings the package that matches.`,
        );
      case "load":
        this.#entrant = (await this.#resolve(request[1], request[2])) as Entrant;
        return null;
      case "join": {
        const [, number, seed, introduction] = request;
        const onFault = (fault: Fault): number => this.#faults.push(fault);
        this.#seats.set(
          number,
          new MirrorSeat(introduction, this.#entrant as Entrant, seed, onFault),
        );
        return null;
      }
      case "play": {
        const seat = this.#seats.get(request[1]) as MirrorSeat;
        return request[2].map((event) => deliver(seat, event)).at(-1);
      }
      case "forget":
        return this.#seats.delete(request[1]);
    }
  }
}

function deliver(seat: MirrorSeat, event: SeatEvent): WireReply | undefined {
  switch (event[0]) {
    case "turn": {
      const reply = seat.turn(event[1], event[2]);
      return reply.type === "counter" ? [reply.type, toWire(reply.offer)] : [reply.type];
    }
    case "morning":
      seat.morning(event[1]);
      break;
    case "init":
      seat.init();
      break;
    case "open":
      seat.open(event[1]);
      break;
    case "before_step":
      seat.call("beforeStep");
      break;
    case "start":
    case "success":
      seat[event[0]](event[1]);
      break;
    case "offer":
      seat.offer({ partner: event[1], offer: fromWire(event[2]), own: event[3], step: event[4] });
      break;
    case "end":
      seat.end(event[1], event[2], event[3]);
      break;
    case "failure":
      seat.failure(event[1], event[2]);
      break;
    case "step":
      seat.call("step");
      break;
  }
  return undefined;
}

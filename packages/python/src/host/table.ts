import type { HostReply, HostRequest } from "../protocol.js";
import type { Host } from "./process.js";

/** The Python seats of one world. One seat's crash costs the others nothing. */
export class Table {
  static readonly #byHost = new WeakMap<Host, WeakMap<object, Table>>();
  static readonly #abandoned = new FinalizationRegistry<() => void>((forget) => forget());
  static #count = 0;

  /** `world` is any object that the seats of one world, and only those, have in common. */
  static at(host: Host, world: object): Table {
    const tables = Table.#byHost.get(host) ?? new WeakMap<object, Table>();
    Table.#byHost.set(host, tables);
    const table = tables.get(world) ?? new Table(host);
    tables.set(world, table);
    return table;
  }

  readonly number = Table.#count++;
  readonly #host: Host;
  readonly #seated = new Set<string>();
  /** All that has been sent. Agents are seeded, so it brings them back in a new process. */
  #transcript: (readonly [seat: string, request: string])[] = [];
  #life: number;

  private constructor(host: Host) {
    this.#host = host;
    this.#life = host.life;
    Table.#abandoned.register(this, forgetter(host, this.number), this);
  }

  ask(seat: string, request: HostRequest): HostReply {
    const reply = this.#catchUp(seat) ?? this.#send(seat, JSON.stringify(request));
    if (reply.died !== undefined) this.#strike(seat);
    return reply;
  }

  leave(seat: string): void {
    this.#seated.delete(seat);
    if (this.#seated.size > 0) return;
    this.#transcript = [];
    Table.#abandoned.unregister(this);
    forgetter(this.#host, this.number)();
  }

  #send(seat: string, request: string): HostReply {
    this.#seated.add(seat);
    this.#transcript.push([seat, request]);
    return this.#host.askLine(request);
  }

  /** Returns a reply only if the host dies again on the way, which `asker` then answers for. */
  #catchUp(asker: string): HostReply | undefined {
    if (this.#life === this.#host.life) return undefined;
    this.#life = this.#host.life;
    for (const [seat, request] of this.#transcript) {
      const reply = this.#host.askLine(request);
      if (reply.died === undefined) continue;
      if (seat === asker) return reply;
      this.#strike(seat);
      return this.#catchUp(asker);
    }
    return undefined;
  }

  #strike(seat: string): void {
    this.#seated.delete(seat);
    this.#transcript = this.#transcript.filter(([sender]) => sender !== seat);
  }
}

/** It must not hold the table, which would then never be collected. */
function forgetter(host: Host, world: number): () => void {
  return () => host.ask(["forget", world]);
}

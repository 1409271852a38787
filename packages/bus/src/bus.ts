import type { Subscriber } from "rxjs";
// The whole of RxJS takes longer to load than a game does, in every worker.
import { Observable } from "rxjs/internal/Observable";

/** Every event says what it is. */
export interface BusEvent {
  readonly type: string;
}

/** The events of a union that have the given types. */
export type EventOf<E extends BusEvent, Type extends E["type"]> = Extract<E, { type: Type }>;

/** The side of a bus that publishers see. A bus of more event types serves as one of fewer. */
export interface Publisher<E extends BusEvent> {
  /** Whether anyone listens to this type. Ask first, and an unheard event costs nothing. */
  readonly wants: (type: E["type"]) => boolean;
  /** Delivers `event` to its observers, and then to the members of `audience`. */
  readonly publish: (event: E, audience?: readonly string[]) => void;
}

/** It is replaced, never changed, so that a delivery can go on while subscriptions come and go. */
type Subscribers<E> = readonly Subscriber<E>[];

/** Those who listen to one type of event. */
interface Channel<E> {
  readonly type: string;
  observers: Subscribers<E>;
  readonly recipients: Map<string, Subscribers<E>>;
}

const NOBODY: readonly never[] = [];

/**
 * A typed event bus. Delivery is synchronous: first to the observers in the order they
 * subscribed, then to the audience in the order the publisher named it. An event published
 * during a delivery is delivered in full before that delivery goes on.
 */
export class EventBus<E extends BusEvent> implements Publisher<E> {
  /** Those with a subscription. They are few, so a scan is quicker than a look-up. */
  #channels: readonly Channel<E>[] = NOBODY;
  /** They are also among the observers of every channel. */
  #observersOfAll: Subscribers<E> = NOBODY;
  #closed = false;

  /** Every event. It completes when the bus closes. */
  readonly events = new Observable<E>((subscriber) => {
    if (this.#closed) return subscriber.complete();
    this.#observersOfAll = [...this.#observersOfAll, subscriber];
    for (const channel of this.#channels) channel.observers = [...channel.observers, subscriber];
    return () => {
      this.#observersOfAll = without(this.#observersOfAll, subscriber);
      for (const channel of this.#channels) this.#leave(channel, undefined, subscriber);
    };
  });

  /** The events of the given types. Cheaper than filtering `events`, as no others are built. */
  on<Type extends E["type"]>(...types: readonly Type[]): Observable<EventOf<E, Type>> {
    return new Observable((subscriber) => {
      if (types.length === 0) subscriber.complete();
      for (const type of new Set(types)) this.#listen(type, undefined).subscribe(subscriber);
    });
  }

  /** The events of one type whose audience includes `recipient`. */
  addressedTo<Type extends E["type"]>(recipient: string, type: Type): Observable<EventOf<E, Type>> {
    return this.#listen(type, recipient);
  }

  wants(type: E["type"]): boolean {
    return this.#channel(type) !== undefined || this.#observersOfAll.length > 0;
  }

  publish(event: E, audience?: readonly string[]): void {
    const channel = this.#channel(event.type);
    deliver(event, channel ? channel.observers : this.#observersOfAll);
    if (!channel || !audience || channel.recipients.size === 0) return;
    for (const recipient of audience) deliver(event, channel.recipients.get(recipient) ?? NOBODY);
  }

  /** Completes every subscription, present and future. */
  close(): void {
    this.#closed = true;
    const subscribers = this.#channels.flatMap(({ observers, recipients }) =>
      observers.concat(...recipients.values()),
    );
    for (const subscriber of [...subscribers, ...this.#observersOfAll]) subscriber.complete();
  }

  #channel(type: string): Channel<E> | undefined {
    const channels = this.#channels;
    for (let place = 0; place < channels.length; place++)
      if (channels[place].type === type) return channels[place];
    return undefined;
  }

  #listen<Type extends E["type"]>(
    type: Type,
    recipient: string | undefined,
  ): Observable<EventOf<E, Type>> {
    return new Observable<E>((subscriber) => {
      if (this.#closed) return subscriber.complete();
      const channel = this.#channel(type) ?? this.#open(type);
      const { observers, recipients } = channel;
      if (recipient === undefined) channel.observers = [...observers, subscriber];
      else recipients.set(recipient, [...(recipients.get(recipient) ?? NOBODY), subscriber]);
      return () => this.#leave(channel, recipient, subscriber);
    }) as Observable<EventOf<E, Type>>;
  }

  #open(type: string): Channel<E> {
    const channel = { type, observers: this.#observersOfAll, recipients: new Map() };
    this.#channels = [...this.#channels, channel];
    return channel;
  }

  #leave(channel: Channel<E>, recipient: string | undefined, subscriber: Subscriber<E>): void {
    const { observers, recipients } = channel;
    if (recipient === undefined) channel.observers = without(observers, subscriber);
    else {
      const others = without(recipients.get(recipient) ?? NOBODY, subscriber);
      if (others.length > 0) recipients.set(recipient, others);
      else recipients.delete(recipient);
    }
    if (channel.observers.length === 0 && recipients.size === 0)
      this.#channels = without(this.#channels, channel);
  }
}

function deliver<E>(event: E, subscribers: Subscribers<E>): void {
  for (let place = 0; place < subscribers.length; place++) subscribers[place].next(event);
}

function without<T>(items: readonly T[], item: T): T[] {
  return items.filter((other) => other !== item);
}

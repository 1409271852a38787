import type { Subscriber } from "rxjs";
// The whole of RxJS takes longer to load than a game does, in every worker.
import { Observable } from "rxjs/internal/Observable";
import { Subject } from "rxjs/internal/Subject";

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

interface Channel<E> {
  readonly observers: Subject<E>;
  readonly recipients: Map<string, Subject<E>>;
  subscriptions: number;
}

/**
 * A typed event bus. Delivery is synchronous: first to the observers in the order they
 * subscribed, then to the audience in the order the publisher named it. An event published
 * during a delivery is delivered in full before that delivery goes on.
 */
export class EventBus<E extends BusEvent> implements Publisher<E> {
  readonly #channels = new Map<string, Channel<E>>();
  readonly #observersOfAll = new Set<Subscriber<E>>();
  /** The types with a subscription. They are few, so a scan is quicker than a look-up. */
  #wanted: readonly string[] = [];
  #closed = false;

  /** Every event. It completes when the bus closes. */
  readonly events = new Observable<E>((subscriber) => {
    if (this.#closed) return subscriber.complete();
    this.#observersOfAll.add(subscriber);
    for (const { observers } of this.#channels.values()) observers.subscribe(subscriber);
    return () => this.#observersOfAll.delete(subscriber);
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
    const wanted = this.#wanted;
    for (let place = 0; place < wanted.length; place++) if (wanted[place] === type) return true;
    return this.#observersOfAll.size > 0;
  }

  publish(event: E, audience?: readonly string[]): void {
    const { observers, recipients } = this.#channel(event.type);
    if (observers.observed) observers.next(event);
    if (audience === undefined || recipients.size === 0) return;
    for (const recipient of audience) recipients.get(recipient)?.next(event);
  }

  /** Completes every subscription, present and future. */
  close(): void {
    this.#closed = true;
    for (const { observers, recipients } of this.#channels.values()) {
      observers.complete();
      for (const subject of recipients.values()) subject.complete();
    }
    for (const subscriber of this.#observersOfAll) subscriber.complete();
  }

  #channel(type: string): Channel<E> {
    let channel = this.#channels.get(type);
    if (!channel) {
      channel = { observers: new Subject(), recipients: new Map(), subscriptions: 0 };
      for (const subscriber of this.#observersOfAll) channel.observers.subscribe(subscriber);
      this.#channels.set(type, channel);
    }
    return channel;
  }

  #listen<Type extends E["type"]>(
    type: Type,
    recipient: string | undefined,
  ): Observable<EventOf<E, Type>> {
    return new Observable<E>((subscriber) => {
      if (this.#closed) return subscriber.complete();
      const channel = this.#channel(type);
      let subject = channel.observers;
      if (recipient !== undefined) {
        subject = channel.recipients.get(recipient) ?? new Subject();
        channel.recipients.set(recipient, subject);
      }
      subject.subscribe(subscriber);
      if (channel.subscriptions++ === 0) this.#wanted = [...this.#wanted, type];
      return () => {
        if (--channel.subscriptions === 0)
          this.#wanted = this.#wanted.filter((each) => each !== type);
      };
    }) as Observable<EventOf<E, Type>>;
  }
}

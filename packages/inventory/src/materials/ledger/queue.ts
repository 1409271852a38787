import type { Order } from "./books.js";

/** Open orders in the order of service: due today, overdue, and then not yet due. */
export class OrderQueue {
  /** By due date, creation and customer priority, from `#first` on. */
  #orders: Order[] = [];
  #first = 0;

  add(order: Order): void {
    const orders = this.#orders;
    let place = orders.length;
    while (place > this.#first && precedes(order, orders[place - 1])) place--;
    orders.splice(place, 0, order);
  }

  /** Offers each order in turn, until `serve` says that nothing is left. Closed orders leave. */
  serve(period: number, serve: (order: Order) => boolean): void {
    const today = this.#firstDueFrom(period);
    const later = this.#firstDueFrom(period + 1);
    const orders = this.#orders;
    let left = true;
    const offer = (from: number, to: number): number => {
      let place = from;
      while (left && place < to) left = serve(orders[place++]);
      return place;
    };
    offer(today, later);
    const reached = offer(this.#first, today);
    offer(later, orders.length);

    // Touching only what was offered keeps a long backlog from slowing every period.
    let kept = today;
    for (let place = today; place < orders.length; place++)
      if (orders[place].remaining > 0) orders[kept++] = orders[place];
    orders.length = kept;
    kept = reached;
    for (let place = reached - 1; place >= this.#first; place--)
      if (orders[place].remaining > 0) orders[--kept] = orders[place];
    this.#first = kept;
    if (2 * this.#first > orders.length) [this.#orders, this.#first] = [orders.slice(kept), 0];
  }

  dueIn(period: number): Order[] {
    return this.#orders.slice(this.#firstDueFrom(period), this.#firstDueFrom(period + 1));
  }

  /** Takes out the orders that are due in this period and that are `wanted`. */
  removeDue(period: number, wanted: (order: Order) => boolean): Order[] {
    const due = this.dueIn(period);
    if (due.length === 0) return due;
    const after = this.#orders.splice(this.#firstDueFrom(period)).slice(due.length);
    for (const order of [...due.filter((each) => !wanted(each)), ...after])
      this.#orders.push(order);
    return due.filter(wanted);
  }

  #firstDueFrom(period: number): number {
    let place = this.#orders.length;
    while (place > this.#first && this.#orders[place - 1].due >= period) place--;
    return place;
  }
}

function precedes(a: Order, b: Order): boolean {
  return (a.due - b.due || a.created - b.created || a.lane.priority - b.lane.priority) < 0;
}

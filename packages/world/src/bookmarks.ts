import { HaggleError, show } from "@haggle/core";

/** The base of a simulator whose changes can be taken back. Bookmarks nest. */
export abstract class Bookmarks {
  readonly #undo: (() => void)[] = [];
  /** Outermost first, each with the length of the undo log when it was set. */
  readonly #marks: { readonly id: number; readonly length: number }[] = [];
  #nextId = 0;

  /** Marks the present state, for `rollback`. */
  bookmark(): number {
    this.#marks.push({ id: this.#nextId, length: this.#undo.length });
    return this.#nextId++;
  }

  /** Takes back every change since a bookmark, which stays. Later bookmarks are deleted. */
  rollback(id: number): void {
    const place = this.#placeOf(id);
    while (this.#undo.length > this.#marks[place].length) this.#undo.pop()?.();
    this.#marks.length = place + 1;
  }

  /** Forgets a bookmark and the later ones. The changes stay, and an earlier bookmark covers them. */
  deleteBookmark(id: number): void {
    this.#marks.length = this.#placeOf(id);
    if (this.#marks.length === 0) this.#undo.length = 0;
  }

  /** Keeps the changes that `work` makes, unless it returns `false` or throws. */
  transaction(work: () => boolean): boolean {
    const id = this.bookmark();
    let kept = false;
    try {
      kept = work() !== false;
      return kept;
    } finally {
      if (!kept) this.rollback(id);
      this.deleteBookmark(id);
    }
  }

  /** Returns what `work` returns, and takes back its changes. */
  temporary<T>(work: () => T): T {
    const id = this.bookmark();
    try {
      return work();
    } finally {
      this.rollback(id);
      this.deleteBookmark(id);
    }
  }

  /** Says how to take back a change that has just been made. */
  protected record(undo: () => void): void {
    if (this.#marks.length > 0) this.#undo.push(undo);
  }

  #placeOf(id: number): number {
    const place = this.#marks.findLastIndex((mark) => mark.id === id);
    if (place >= 0) return place;
    throw new HaggleError(
      "simulator/bookmark",
      `There is no bookmark ${show(id)}: it was never set, or has been deleted.`,
    );
  }
}

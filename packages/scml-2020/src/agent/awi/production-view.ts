import type { Books } from "../../engine/books.js";
import type { Factory } from "../../engine/factory.js";
import {
  checkDay,
  checkLine,
  checkProcess,
  checkRow,
  checkSlots,
} from "../../production/checks.js";
import { NO_COMMAND } from "../../production/schedule.js";
import {
  findSlots,
  noSlots,
  type ScheduleOptions,
  type SlotOptions,
  type Slots,
  tooFew,
} from "../../production/slots.js";
import { DONE, isIndex, type Refusal, refuse, type Verdict } from "../../verdict.js";
import { FactoryView } from "./factory-view.js";
import { reported } from "./refusals.js";

/** The part of the AWI that runs the lines. An order is carried out whole, or refused whole. */
export abstract class ProductionView extends FactoryView {
  readonly #factory: Factory;

  /** @internal */
  constructor(factory: Factory, books: Books) {
    super(factory, books);
    this.#factory = factory;
  }

  /** The process on each line on a day, by default today. Empty for a day outside the game. */
  commandsAt(day: number = this.currentStep): number[] {
    const { schedule } = this.#factory;
    return isIndex(day, schedule.nDays) ? schedule.row(day) : [];
  }

  /** The slots with no command on these days, both included. Past days have none. */
  idleSlotsBetween(firstDay: number, lastDay: number): number {
    return this.#factory.schedule.idle.between(Math.max(firstDay, this.currentStep), lastDay);
  }

  /** Finds `repeats` slots, and changes nothing. */
  availableForProduction(repeats: number, options: SlotOptions = {}): Slots {
    return reported(this.#factory, "availableForProduction", this.#find(repeats, options));
  }

  /** Finds `repeats` slots, and has them run a process. It returns all that it found. */
  scheduleProduction(process: number, repeats: number, options: ScheduleOptions = {}): Slots {
    const { schedule } = this.#factory;
    const badProcess = checkProcess(schedule, process);
    let slots = badProcess ? noSlots(badProcess) : this.#find(repeats, options);
    if (slots.ok && slots.steps.length < repeats && !options.partialOk)
      slots = noSlots(tooFew(slots.steps.length, repeats));
    this.#write(process, slots.steps.slice(0, slots.ok ? repeats : 0), slots.lines);
    return reported(this.#factory, "scheduleProduction", slots);
  }

  /** Has these slots run a process. `lines` has one line for each of `steps`, or one for all. */
  orderProduction(process: number, steps: readonly number[], lines: readonly number[]): Verdict {
    const { schedule, market } = this.#factory;
    const refusal =
      checkProcess(schedule, process) ?? checkSlots(schedule, steps, lines, market.day);
    return this.#act("orderProduction", refusal, () => this.#write(process, steps, lines));
  }

  /** Replaces the commands of a day, by default today: a process or `NO_COMMAND` for each line. */
  setCommands(commands: readonly number[], day: number = this.currentStep): Verdict {
    const { schedule, market } = this.#factory;
    const refusal = checkDay(schedule, day, market.day) ?? checkRow(schedule, commands);
    return this.#act("setCommands", refusal, () => schedule.setRow(day, commands));
  }

  /** Leaves a line idle on a day. */
  cancelProduction(day: number, line: number): Verdict {
    const { schedule, market } = this.#factory;
    const refusal = checkDay(schedule, day, market.day) ?? checkLine(schedule, line);
    return this.#act("cancelProduction", refusal, () => schedule.set(day, line, NO_COMMAND));
  }

  #find(repeats: number, options: ScheduleOptions): Slots {
    const { schedule, market } = this.#factory;
    const refusal = this.#bankruptcy();
    return refusal ? noSlots(refusal) : findSlots(schedule, market, repeats, options);
  }

  #write(process: number, steps: readonly number[], lines: readonly number[]): void {
    for (let place = 0; place < steps.length; place++)
      this.#factory.schedule.set(steps[place], lines[place % lines.length], process);
  }

  #act(action: string, objection: Refusal | undefined, change: () => void): Verdict {
    const refusal = objection ?? this.#bankruptcy();
    if (refusal) return reported(this.#factory, action, refusal);
    change();
    return DONE;
  }

  #bankruptcy(): Refusal | undefined {
    const { id, bankrupt } = this.#factory;
    return bankrupt ? refuse("bankrupt", `${id} is bankrupt.`) : undefined;
  }
}

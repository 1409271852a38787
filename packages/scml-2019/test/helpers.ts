import { accept, end, reject } from "@haggle/mechanisms";
import { Consumer, FactoryManager, FactoryWorld, Miner } from "@haggle/scml-2019";

export class Idle extends FactoryManager {}
class IdleMiner extends Miner {}
class IdleConsumer extends Consumer {}

export class TestWorld extends FactoryWorld {
  constructor(setup) {
    super(setup, { miners: [IdleMiner], consumers: [IdleConsumer] });
  }

  static restore(checkpoint, options) {
    return FactoryWorld.restoreWith((setup) => new TestWorld(setup), checkpoint, options);
  }
}

/** The parties of `scenario`, by number and by id. */
export const [A, B, MINER, CONSUMER] = [0, 1, 2, 3];
export const IDS = ["00@0", "01@1", "miner0", "consumer0"];

export const PROCESSES = [0, 1].map((input) => ({
  inputs: [{ product: input, quantity: 1 }],
  outputs: [{ product: input + 1, quantity: 1 }],
}));

/** A makes product 1 from 0, and B makes 2 from 1. `a` and `b` change their factories. */
export function scenario({ a = {}, b = {}, ...rest } = {}) {
  const factory = (level) => ({
    level,
    wallet: 100,
    profiles: [0, 1].map((line) => ({ process: level, line, nSteps: 1, cost: 1 })),
  });
  return {
    formatVersion: 1,
    game: "scml2019",
    nDays: 6,
    products: [2, 5, 10].map((catalogPrice, level) => ({ level, catalogPrice })),
    processes: PROCESSES,
    factories: [
      { ...factory(0), ...a },
      { ...factory(1), ...b },
    ],
    miners: [{ profiles: [{ product: 0 }] }],
    consumers: [{ profiles: [{ product: 2 }] }],
    ...rest,
  };
}

/** A sells B four units of product 1 at 5 each, signed on day 0 and due on day 1. */
export function sale(changes = {}) {
  return {
    day: 0,
    time: 1,
    seller: A,
    buyer: B,
    product: 1,
    quantity: 4,
    unitPrice: 5,
    ...changes,
  };
}

/** A manager class with these methods. */
export function manager(methods = {}) {
  class Scripted extends FactoryManager {}
  Object.assign(Scripted.prototype, methods);
  return Scripted;
}

/** Plays a world to its end. `heard(type)` lists the events of a type. */
export function play(changes, agents = [Idle]) {
  const world = new TestWorld({ scenario: scenario(changes), agents });
  const events = [];
  world.events.subscribe((event) => events.push(event));
  const { seats } = world.run();
  return {
    world,
    scores: seats.map(({ score }) => score),
    faults: seats.flatMap(({ faults }) => faults.examples.map(({ message }) => message)),
    heard: (type) => events.filter((event) => event.type === type),
    state: (party) => world.stateOf(IDS[party] ?? party),
  };
}

/** Runs `act` in A's first step, and returns what it returned, or the message of what it threw. */
export function inFirstStep(act, changes = {}, partner = Idle) {
  let result = null;
  const Actor = manager({
    step() {
      try {
        if (this.awi.currentStep === 0) result = act(this.awi, this);
      } catch (error) {
        result = error.message;
      }
    },
  });
  play({ nDays: 3, ...changes }, [Actor, partner]);
  return result;
}

export const insisting = (offer) => ({ propose: () => offer, respond: () => reject() });
export const yielding = () => ({ propose: () => null, respond: () => accept() });
export const quitting = () => ({ propose: () => null, respond: () => end() });

import {
  type Box,
  type Environment,
  HaggleError,
  type MultiDiscrete,
  type Seed,
  type Space,
  show,
  type Transition,
  validate,
} from "@haggle/core";
import type { OneShotAWI, Reply } from "@haggle/scml-oneshot";
import { type ChainWorld, type Decision, SteeredWorld } from "@haggle/scml-oneshot/family";
import { z } from "zod";
import { type ActionManager, decodeChecked, flexibleActions } from "./actions.js";
import { Context } from "./context/context.js";
import { flexibleObservations, type ObservationManager } from "./observations.js";

/** Called before an action is played. What it returns is called after, and gives the reward. */
export type RewardFunction = (
  awi: OneShotAWI,
  replies: ReadonlyMap<string, Reply | null>,
) => () => number;

const changeInScore: RewardFunction = (awi) => {
  const before = awi.currentScore;
  return () => awi.currentScore - before;
};

/** The worlds, encodings and reward of a `OneShotEnv` or a `StdEnv`. */
export interface EnvOptions<
  Observation = number[],
  Action = ArrayLike<number>,
  ObservationSpace extends Space<Observation> = Space<Observation>,
  ActionSpace extends Space<Action> = Space<Action>,
> {
  /** Default: a supplier with 4 consumers and 3 competitors. */
  readonly context?: Context;
  /** Default: `flexibleObservations(context)`. */
  readonly observations?: ObservationManager<Observation, ObservationSpace>;
  /** Default: `flexibleActions(context)`. */
  readonly actions?: ActionManager<Action, ActionSpace>;
  /** Default: the change in score. */
  readonly reward?: RewardFunction;
}

/** Where an episode stands, beside what the policy observes. */
export interface EnvInfo {
  /** The learner's seat, as a place in `world.seats`. */
  readonly seat: number;
  readonly day: number;
  readonly score: number;
}

const method = z.custom((value) => typeof value === "function", "must be a function");
const space = z.custom((value) => typeof Object(value).contains === "function", "must be a space");
const optionsSchema = z.strictObject({
  context: z.custom((value) => value instanceof Context, "must be a Context").optional(),
  observations: z.object({ space, createEncoder: method }).optional(),
  actions: z.object({ space, decode: method }).optional(),
  reward: method.optional(),
});

export const MANAGER_OPTIONS = optionsSchema.omit({ reward: true });

const FIXED_PARTNERS = { role: "supplier", consumers: 4, competitors: 3 } as const;

interface Episode<Observation> {
  readonly world: SteeredWorld;
  readonly seat: number;
  readonly encode: (decision: Decision) => Observation;
  decision: Decision;
  over: boolean;
}

type FlatSpace<Value> = (MultiDiscrete | Box) & Space<Value>;

/**
 * One seat of a context's worlds as a task for a learner. An episode is a world, and a step is one
 * decision of a synchronous agent, so a policy plays the same here as it does in `policyAgent`.
 */
export class OneShotEnv<
  Observation = number[],
  Action = ArrayLike<number>,
  ObservationSpace extends Space<Observation> = FlatSpace<Observation>,
  ActionSpace extends Space<Action> = FlatSpace<Action>,
> implements Environment<Observation, Action, EnvInfo>
{
  protected static readonly game: Context["game"] = "oneshot";

  readonly context: Context;
  readonly observations: ObservationManager<Observation, ObservationSpace>;
  readonly actions: ActionManager<Action, ActionSpace>;
  readonly #reward: RewardFunction;
  #episode: Episode<Observation> | undefined;

  constructor(options: EnvOptions<Observation, Action, ObservationSpace, ActionSpace> = {}) {
    validate(optionsSchema, options, {
      code: "environment/options",
      subject: "environment options",
    });
    const { game } = new.target;
    const { context = new Context({ game, ...FIXED_PARTNERS }), observations, actions } = options;
    if (context.game !== game) {
      const names = { oneshot: "OneShotEnv", standard: "StdEnv" };
      throw new HaggleError(
        "environment/options",
        `The context's game is ${context.game}: use ${names[context.game]}, or give it game: "${game}".`,
      );
    }
    this.context = context;
    // The defaults are what the type parameters default to.
    this.observations = observations ?? (flexibleObservations(context) as never);
    this.actions = actions ?? (flexibleActions(context) as never);
    this.#reward = options.reward ?? changeInScore;
  }

  get observationSpace(): ObservationSpace {
    return this.observations.space;
  }

  get actionSpace(): ActionSpace {
    return this.actions.space;
  }

  /** The episode's world, for its events and its result. Only `step` may play it. */
  get world(): ChainWorld {
    return this.#current().world;
  }

  /** Draws a world from the context, and plays it up to the learner's first decision. */
  reset(seed: Seed): { readonly observation: Observation; readonly info: EnvInfo } {
    const { seat, ...setup } = this.context.generate(seed);
    const world = new SteeredWorld(setup, seat);
    const encode = this.observations.createEncoder();
    const episode = { world, seat, encode, decision: world.playOn(), over: false };
    this.#episode = episode;
    return { observation: encode(episode.decision), info: infoOf(episode) };
  }

  /** Plays on to the learner's next decision, or to the end of the last day. */
  step(action: Action): Transition<Observation, EnvInfo> {
    const episode = this.#current();
    if (episode.over)
      throw new HaggleError(
        "environment/over",
        "The episode is over. Call reset(seed) for another.",
      );
    const replies = decodeChecked(this.actions, action, episode.decision);
    const reward = this.#reward(episode.decision.awi, replies);
    if (typeof reward !== "function") {
      throw new HaggleError(
        "environment/reward",
        `reward is called before the action, and must return a function that gives the reward after it, got ${show(reward)}.`,
      );
    }
    episode.decision = episode.world.playOn(replies);
    episode.over = episode.world.finished;
    return {
      observation: episode.encode(episode.decision),
      reward: reward(),
      terminated: episode.over,
      truncated: false,
      info: infoOf(episode),
    };
  }

  #current(): Episode<Observation> {
    if (this.#episode) return this.#episode;
    throw new HaggleError(
      "environment/unstarted",
      "There is no episode yet. Call reset(seed) first.",
    );
  }
}

/** The same for Standard. */
export class StdEnv<
  Observation = number[],
  Action = ArrayLike<number>,
  ObservationSpace extends Space<Observation> = FlatSpace<Observation>,
  ActionSpace extends Space<Action> = FlatSpace<Action>,
> extends OneShotEnv<Observation, Action, ObservationSpace, ActionSpace> {
  protected static override readonly game = "standard";
}

function infoOf({ seat, decision: { awi } }: Episode<unknown>): EnvInfo {
  return { seat, day: awi.currentStep, score: awi.currentScore };
}

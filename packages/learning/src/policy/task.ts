import { OneShotEnv } from "@haggle/agents/training";
import { encodings } from "@haggle/agents/training/internal";
import { QueueingEnv } from "@haggle/queueing";
import { z } from "zod";
import { LIMITS } from "../input.js";

const count = z.int().min(0).max(LIMITS.width);

const encoding = z.strictObject({
  maxSuppliers: count.max(1000),
  maxConsumers: count.max(1000),
  maxQuantity: count,
  maxHorizon: count,
  nPrices: z.int().min(2).max(1000),
  continuous: z.boolean(),
});

export const taskSchema = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("queueing"),
    network: z.string(),
    /** For each entry of an action and each of its values, the activities that it runs. */
    heads: z.array(z.array(z.array(count))),
    actionRepeat: z.int().min(1).max(1e9),
    normalize: z.boolean(),
  }),
  z.strictObject({
    type: z.enum(["oneshot", "standard"]),
    roles: z
      .array(z.enum(["supplier", "middleman", "consumer"]))
      .min(1)
      .max(3),
    observations: encoding,
    actions: encoding,
  }),
  z.strictObject({ type: z.literal("other") }),
]);

/** What an agent must know of the environment that a policy learned in, to play it outside. */
export type Task = z.output<typeof taskSchema>;

export function taskOf(env: unknown): Task {
  if (env instanceof QueueingEnv) {
    const { actionRepeat, normalize } = env.options;
    const heads = env.heads.map((head) => head.map((option) => [...option]));
    return { type: "queueing", network: env.network.name, heads, actionRepeat, normalize };
  }
  if (env instanceof OneShotEnv) {
    const [observations, actions] = [env.observations, env.actions].map((each) =>
      encodings.get(each),
    );
    const { game, roles } = env.context;
    if (observations && actions) return { type: game, roles: [...roles], observations, actions };
  }
  return { type: "other" };
}

export function describeTask(task: Task): string {
  if (task.type === "queueing") return "on a queueing network";
  if (task.type === "other")
    return "in another environment, or with observations or actions of its own";
  return task.type === "oneshot" ? "in OneShot" : "in Standard";
}

import { defineModel, defineProblem } from "haggle/simopt";
import { z } from "zod";

/** A machine is replaced when it fails, or sooner, when it reaches a set age. */
const machine = defineModel({
  id: "MACHINE",
  title: "Age replacement",
  factors: {
    age: z.number().positive().default(10).describe("age at which it is replaced"),
    meanLife: z.number().positive().default(8).describe("mean time to failure"),
    cycles: z.int().min(1).default(50).describe("machines in a replication"),
  },
  generators: 1,
  inputs: (f, [wear]) => ({ life: () => wear.gamma(4, f.meanLife / 4) }),
  replicate({ age, cycles }, draw) {
    let [time, failures] = [0, 0];
    for (let cycle = 0; cycle < cycles; cycle++) {
      const life = draw.life();
      time += Math.min(life, age);
      if (life < age) failures++;
    }
    return { responses: { replacementRate: cycles / time, failureRate: failures / time } };
  },
});

export default defineProblem({
  id: "MACHINE-1",
  title: "The cheapest age of replacement",
  model: machine,
  factors: { failureCost: z.number().positive().default(9).describe("in replacements") },
  goal: "min",
  budget: 1000,
  initial: () => [10],
  bounds: () => [0.5, 20],
  decide: ([age]) => ({ age }),
  objective: ({ responses }, _x, f) =>
    responses.replacementRate + f.failureCost * responses.failureRate,
});

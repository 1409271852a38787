// Steps 2 to 4 together: which workload vectors may idle.
import type { Random } from "@haggle/core";
import { dot, placesWhere, type Vector } from "../algebra.js";
import type { QueueingNetwork } from "../network/network.js";
import { driftsOf, dynamicBottlenecks, timeToFinish } from "../workload/workload.js";
import { type Foresight, lookAhead } from "./foresight.js";
import { type Face, type IdlingDecision, isClear, nearestFace } from "./hedging.js";
import type { WorkloadModel } from "./model.js";
import type { HedgehogSettings } from "./options.js";
import { decisiveFace, findFaces } from "./surplus.js";
import {
  cheapestWorkload,
  hasWork,
  idlingTarget,
  MORE_WORK,
  type Target,
  towards,
} from "./target.js";

/** What settled the vectors that may idle. */
export type IdlingReason =
  "monotone" | "cheaper" | "hedging" | "surplus" | "bottlenecks" | "time-optimal";

export interface ReasonedDecision extends IdlingDecision {
  readonly reason: IdlingReason;
  /** The roll-outs behind its course, if it is on the switching curve and has foresight. */
  readonly foresight?: Foresight;
}

/** Foresight's verdict, which stands until its target has a new dynamic bottleneck. */
interface Course {
  readonly foresight: Foresight;
  readonly hedges: boolean;
  readonly bottlenecks: readonly number[];
}

export class IdlingPlanner {
  readonly #network: QueueingNetwork;
  readonly #model: WorkloadModel;
  readonly #settings: HedgehogSettings;
  readonly #faces: readonly Face[];
  #course: Course | undefined;

  constructor(
    network: QueueingNetwork,
    model: WorkloadModel,
    settings: HedgehogSettings,
    random: Random,
  ) {
    this.#network = network;
    this.#model = model;
    this.#settings = settings;
    this.#faces = findFaces(model, settings, random);
  }

  decide(state: Vector, w: Vector, bottlenecks: readonly number[]): ReasonedDecision {
    const [model, settings] = [this.#model, this.#settings];
    const rule = settings.idling;
    const others = placesWhere(w, (_, k) => !bottlenecks.includes(k));
    if (!hasWork(w)) return this.#withoutWork(w);
    if (rule === "gto") return { target: w, mayIdle: others, reason: "bottlenecks" };

    const { target, candidates } = idlingTarget(model, w, settings.tiePenalty);
    if (candidates.length === 0) return { target, mayIdle: [], reason: "monotone" };
    if (rule === "core") return { target, mayIdle: candidates, reason: "cheaper" };

    const face = nearestFace(model, w, target, settings);
    const mayIdle = isClear(face) ? candidates : [];
    const hedged: ReasonedDecision = { target, mayIdle, face, reason: "hedging" };
    const delays =
      rule === "hedgehog-gto2"
        ? face !== undefined && dot(face.normal, driftsOf(model)) < 0
        : timeToFinish(model, target) > timeToFinish(model, w) * (1 + 1e-9);
    if (rule === "hedging" || !delays) return hedged;
    if (rule === "naive-hedgehog-gto") return { target, mayIdle: others, reason: "bottlenecks" };

    const prompt = this.#timeOptimalTarget(w, bottlenecks);
    const hurried: ReasonedDecision = {
      target: prompt.target,
      mayIdle: prompt.candidates,
      reason: "time-optimal",
    };
    if (rule !== "foresight") return hurried;
    const { hedges, foresight } = this.#courseFor(state, target, prompt.target);
    return { ...(hedges ? hedged : hurried), foresight };
  }

  #withoutWork(w: Vector): ReasonedDecision {
    const face = w.some((work) => work < -MORE_WORK) ? decisiveFace(this.#faces, w) : undefined;
    if (!face) return { target: w, mayIdle: [], reason: "monotone" };
    const [target, all] = [w.map(() => 0), [...w.keys()]];
    if (this.#settings.idling === "core") return { target, mayIdle: all, reason: "cheaper" };
    return { target, mayIdle: isClear(face) ? all : [], face, reason: "surplus" };
  }

  /** The cheapest workload that idling can reach without delaying the draining. */
  #timeOptimalTarget(w: Vector, bottlenecks: readonly number[]): Target {
    const time = timeToFinish(this.#model, w);
    const most = driftsOf(this.#model).map((drift, k) =>
      bottlenecks.includes(k) ? w[k] : time * drift,
    );
    return towards(w, cheapestWorkload(this.#model, this.#settings.tiePenalty, w, most));
  }

  #courseFor(state: Vector, hedged: Vector, hurried: Vector): Course {
    const bottlenecksOf = (hedges: boolean): number[] =>
      dynamicBottlenecks(this.#model, hedges ? hedged : hurried);
    const kept = this.#course;
    if (kept && bottlenecksOf(kept.hedges).every((k) => kept.bottlenecks.includes(k))) return kept;
    const { tiePenalty } = this.#settings;
    const foresight = lookAhead(this.#network, this.#model, tiePenalty, state, hedged);
    const hedges = foresight.hedging < foresight.timeOptimal;
    this.#course = { foresight, hedges, bottlenecks: bottlenecksOf(hedges) };
    return this.#course;
  }
}

// In a pull network every workload may be negative. Faces found offline then decide when to stop.
import type { Random } from "@haggle/core";
import { dot, indicator, norm, plus, range, scaled, times, type Vector } from "../algebra.js";
import { type Face, nearestFace } from "./hedging.js";
import type { WorkloadModel } from "./model.js";
import type { HedgingSettings } from "./options.js";
import { hasWork, idlingTarget } from "./target.js";

const MAX_STATES = 200;
const LEVEL = 10;
/** Faces whose normals differ by less than this share are one. */
const SAME_FACE = 0.01;

export function findFaces(model: WorkloadModel, settings: HedgingSettings, random: Random): Face[] {
  const heaviest = model.matrix.findIndex((row) => row.some((work) => work < 0));
  if (heaviest < 0) return [];
  const faces: Face[] = [];
  const workloads = trialStates(model.cost.length, random).map((x) => times(model.matrix, x));
  for (const w of workloads.filter(hasWork)) {
    const { target, candidates } = idlingTarget(model, w, settings.tiePenalty);
    const face = candidates.length > 0 ? nearestFace(model, w, target, settings) : undefined;
    if (!face || face.height <= 0) continue;
    const twin = faces.findIndex(
      ({ normal }) => norm(plus(normal, face.normal, -1)) <= SAME_FACE * norm(normal),
    );
    if (twin < 0) faces.push(face);
    else if (face.threshold > faces[twin].threshold) faces[twin] = face;
  }
  // Steady work need not climb above any of those, and the surplus would then grow for ever.
  return [...faces, ...hedgingPoint(model, heaviest, settings)];
}

/** The one face of vector k taken alone: the classic hedging point of a single machine. */
function hedgingPoint(model: WorkloadModel, k: number, settings: HedgingSettings): Face[] {
  const { matrix, loads, covariance, cost } = model;
  const alone = { matrix: [matrix[k]], loads: [loads[k]], covariance: [[covariance[k][k]]], cost };
  const face = nearestFace(alone, [-1], [0], settings);
  return face ? [{ ...face, normal: scaled(indicator(loads.length, [k]), face.normal[0]) }] : [];
}

/** The face whose threshold w passes by most, or comes closest to. */
export function decisiveFace(faces: readonly Face[], w: Vector): Face | undefined {
  const margin = ({ height, threshold }: Face): number => height - threshold;
  const seen = faces.map((face) => ({ ...face, height: -dot(face.normal, w) }));
  return seen.reduce<Face | undefined>(
    (best, face) => (best && margin(best) >= margin(face) ? best : face),
    undefined,
  );
}

/** Every state with entries of 0 or 10, or else those with one such buffer and a random sample. */
function trialStates(buffers: number, random: Random): Vector[] {
  const all = 2 ** buffers <= MAX_STATES;
  const filled = (state: number, buffer: number): boolean => {
    if (all) return ((state >> buffer) & 1) === 1;
    return state < buffers ? state === buffer : random.chance(0.5);
  };
  return range(all ? 2 ** buffers : MAX_STATES).map((state) =>
    range(buffers).map((buffer) => (filled(state, buffer) ? LEVEL : 0)),
  );
}

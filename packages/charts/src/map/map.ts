import type { DrawingEdge, DrawingNode, ToneKey } from "../drawing/drawing.js";
import type { Figure } from "../figure.js";

/** A node on the globe, in degrees north and east. */
export interface Place extends Omit<DrawingNode, "position"> {
  readonly latitude: number;
  readonly longitude: number;
}

/** Places and the routes between them, over the countries around them. */
export interface GeoMap extends Figure {
  readonly places: readonly Place[];
  readonly routes: readonly Omit<DrawingEdge, "label">[];
  readonly legend?: readonly ToneKey[];
}

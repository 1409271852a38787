import { clamp } from "@haggle/core";
import type { Spot } from "../drawing/layout.js";
import { geoProjection, Plot, parseHTML } from "../libraries.js";
import { contentOf } from "../svg.js";
import { type Theme, tint } from "../themes.js";
import type { Place } from "./map.js";

/** The land and sea around some places, and where on them each place lies. */
export interface BaseMap {
  readonly content: string;
  readonly height: number;
  readonly spots: readonly Spot[];
}

const RADIANS = Math.PI / 180;
/** In degrees. The outlines are too coarse for a closer look. */
const MIN_SPAN = 3;
/** Up to this many degrees across, the finer outlines are used. */
const FINE_SPAN = 45;

/** An equirectangular map, true to shape at its middle latitude. The outlines are Natural Earth's. */
export async function baseMap(
  places: readonly Place[],
  width: number,
  theme: Theme,
): Promise<BaseMap> {
  const { middle: longitude, span: across } = longitudesOf(places);
  const latitudes = places.map(({ latitude }) => latitude);
  const [south, north] = [Math.min(...latitudes), Math.max(...latitudes)];
  const latitude = (south + north) / 2;
  const squeeze = Math.max(0.3, Math.cos(latitude * RADIANS));
  const [wide, tall] = [
    Math.max(MIN_SPAN, 1.45 * across * squeeze),
    Math.max(MIN_SPAN, 1.4 * (north - south)),
  ];
  const height = width * clamp(tall / wide, 0.5, 0.85);
  const scale = Math.max(Math.min(width / wide, height / tall), width / (360 * squeeze));
  const project = (east: number, up: number): Spot => [
    width / 2 + scale * squeeze * east,
    height / 2 - scale * (up - latitude),
  ];

  const projection = geoProjection((lambda, phi) => [squeeze * lambda, phi])
    .rotate([-longitude, 0])
    .center([0, latitude])
    .scale(scale / RADIANS)
    .translate([width / 2, height / 2])
    .clipExtent([
      [0, 0],
      [width, height],
    ]);
  const plot = Plot.plot({
    document: parseHTML("<html></html>").document,
    width,
    height,
    margin: 0,
    projection,
    marks: [
      Plot.frame({ fill: theme.dashes ? "#ffffff" : "#eaf2f8" }),
      Plot.geo([await countries(width / scale <= FINE_SPAN)], {
        fill: theme.dashes ? "#eeeeee" : "#fbfaf6",
        stroke: tint(theme.muted, 0.45),
        strokeWidth: 0.5,
      }),
      Plot.frame({ strokeOpacity: 0.25 }),
    ],
  });
  const spots = places.map((place) =>
    project(turned(place.longitude - longitude + 180) - 180, place.latitude),
  );
  return { content: contentOf(plot), height, spots };
}

const turned = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** The shortest arc that holds every place, which may cross the date line. */
function longitudesOf(places: readonly Place[]): { middle: number; span: number } {
  const sorted = places.map(({ longitude }) => turned(longitude)).sort((a, b) => a - b);
  const gaps = sorted.map(
    (west, place) => west - (place === 0 ? sorted[sorted.length - 1] - 360 : sorted[place - 1]),
  );
  const widest = gaps.indexOf(Math.max(...gaps));
  const span = 360 - gaps[widest];
  return { middle: sorted[widest] + span / 2, span };
}

async function countries(fine: boolean): Promise<object> {
  const { feature } = await import("topojson-client");
  const { default: atlas } = await (fine
    ? import("world-atlas/countries-50m.json", { with: { type: "json" } })
    : import("world-atlas/countries-110m.json", { with: { type: "json" } }));
  const topology = atlas as unknown as Parameters<typeof feature>[0];
  return feature(topology, topology.objects.countries);
}

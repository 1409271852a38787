// Supply data, learning and tuning, in the form of cases.ts.
import { cubeOf, endlessHeap, hollow } from "./cubes.js";
import { changed, holding, listOf, ROOT, sized, times } from "./files.js";

const EXAMPLES = `${ROOT}/examples/supply-data`;
const CUBE = "data cube show it.h5 a x";
const IMPORT = "data cube import new.h5 it.csv";
const FLOWS = "data flows it.csv it.csv it.csv";
const QUEUEING = "queueing run simple_reentrant_line --steps 5 --agents policy:it.json";
const ONESHOT = "run oneshot --days 2 --agents policy:it.json";
const DEEPAR = "inventory bullwhip beer_game --paths 1 --forecasters deepar:file=it.json";
const TUNING = "tune oneshot equal-dist --out it.json";

const released = (name, change) => changed(`test/released/${name}-1.json`, change);
const copies = (count, entry) => Array(count).fill(entry);
const FOLDERS = "Folder;ID;Title;Description";

/** A matrix of distances, which also serves as either side, with a product in each column. */
const square = (size) =>
  holding(
    () =>
      `km,${times(size, (n) => `p${n}`, ",")}\n${times(size, (n) => `p${n}${",1".repeat(size)}\n`)}`,
  );

export const PAST_THE_LIMIT = [
  ...[
    [QUEUEING, 64],
    [DEEPAR, 64],
    [TUNING, 64],
    [FLOWS, 256],
    [IMPORT, 256],
    ["data load db --company A --categories it.csv", 256],
  ].map(([command, limit]) => ["its size", command, sized(limit), `over the limit of ${limit} MB`]),

  ["numbers", CUBE, cubeOf((a) => hollow(a, "x", [1e6, 1e6])), "25,000,000 numbers"],
  ["rows", CUBE, cubeOf((a) => hollow(a, "x", [25e6])), "5,000,000 rows"],
  [
    "columns of no rows",
    CUBE,
    cubeOf((a) => hollow(a, "x", [0, 25e6])),
    "5,000,000 rows or columns",
  ],
  ["a chunk", CUBE, cubeOf((a) => hollow(a, "x", [1], { chunks: [2e8] })), "limit of 256 MB"],
  [
    "wide labels",
    CUBE,
    cubeOf((a) => {
      hollow(a, "labels", [1e4], { dtype: "S100000" }).make_scale("rows");
      hollow(a, "x", [1e4]).attach_scale(0, "/a/labels");
    }),
    "limit of 256 MB",
  ],
  [
    "levels",
    CUBE,
    cubeOf((a) => copies(16, "b").reduce((group, name) => group.create_group(name), a)),
    "16 levels",
  ],
  ["a folder in itself", CUBE, cubeOf((a) => a.create_hard_link("/a", "b")), "16 levels"],
  [
    "fields",
    CUBE,
    cubeOf((a) => times(1001, (n) => a.create_attribute(`f${n}`, ""))),
    "1000 fields",
  ],
  [
    "folders",
    CUBE,
    cubeOf((a) => {
      a.create_group("b");
      times(1e5, (n) => a.create_hard_link("/a/b", `${n}`));
    }),
    "100,000 folders",
  ],
  [
    "listed folders",
    IMPORT,
    holding(() => `${FOLDERS}\n${times(2e5, (n) => `f${n};${n};;\n`)}`),
    "100,000 folders",
  ],
  [
    "listed fields",
    IMPORT,
    holding(() => `${FOLDERS}${times(5000, (n) => `;f${n}`)}\n${"a;".repeat(5003)}a`),
    "1000 fields",
  ],

  [
    "routes",
    FLOWS,
    holding(() => `name,eggs\n${times(5001, (n) => `p${n},1\n`)}`),
    "25,000,000 routes",
  ],
  ["products times routes", FLOWS, square(600), "200,000,000 numbers"],
  [
    "candidates times routes",
    `${FLOWS} --products p0 --observed it.csv --candidates 10000`,
    square(200),
    "200,000,000 numbers",
  ],
  [
    "beta",
    `data flows ${EXAMPLES}/farms.csv ${EXAMPLES}/cities.csv ${EXAMPLES}/distances.csv --beta 1e9`,
    undefined,
    "beta is too large",
  ],
  [
    "levels",
    "data load db --company A --categories it.csv",
    holding(() => `category,parent\n${times(2e4, (n) => `c${n + 1},c${n}\n`)}`),
    "100 levels",
  ],

  [
    "weights",
    QUEUEING,
    released("queueing-policy", (it) => {
      it.layers[0].weights = copies(5e6, 0);
    }),
    "at most 1000000 numbers",
  ],
  [
    "layers",
    DEEPAR,
    released("forecaster", (it) => {
      it.layers = copies(2e5, { weights: [0], bias: [0] });
    }),
    "at most 9 entries",
  ],
  [
    "inputs",
    QUEUEING,
    released("queueing-policy", (it) => {
      it.observation = copies(20, { name: "a", entries: copies(1e4, { categories: 1e4 }) });
    }),
    "do not fit",
  ],
  [
    "what its task observes",
    ONESHOT,
    released("oneshot-policy", ({ task }) => {
      const most = { maxSuppliers: 1000, maxConsumers: 1000, maxQuantity: 1e4, maxHorizon: 1e4 };
      for (const encoding of [task.observations, task.actions]) Object.assign(encoding, most);
    }),
    "a policy takes 1 to 10000",
  ],
  ["nesting", DEEPAR, holding(() => listOf(1, "[".repeat(2e7))), "128 levels"],
  [
    "a population",
    TUNING,
    released("tuning", (it) => {
      it.generations = [copies(1e5, it.generations[0][0])];
    }),
    "at most 200 entries",
  ],
  [
    "stored steps",
    "queueing run single_server_queue --steps 1500000 --out run.json",
    undefined,
    "--record-every to 2",
  ],
];

export const AWKWARD = [
  ["a damaged heap", CUBE, endlessHeap, "does not come to an end"],
  [
    "folders times fields",
    CUBE,
    cubeOf((a) => {
      times(990, (n) => a.create_attribute(`f${n}`, ""));
      a.create_group("b");
      times(6000, (n) => a.create_hard_link("/a/b", `${n}`));
    }),
    'no dataset "x"',
  ],
  [
    "long rows",
    "inventory bullwhip beer_game --demand it.csv --dataset m5",
    holding(() => `store_id,dept_id,d_1\n${`${"1,".repeat(1e6)}\n`.repeat(20)}`),
    "16,384 columns",
  ],
];

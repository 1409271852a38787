// Each case is [what is wrong, the command, the file that it names, what the refusal says].
import {
  changed,
  declaring,
  domainOf,
  folderOf,
  holding,
  listOf,
  ROOT,
  sheetOf,
  sized,
  times,
} from "./files.js";

const SCENARIO = "run oneshot --scenario it.json";
const TABLE = "inventory optimize newsvendor --holding-cost 1 --stockout-cost 4 --demand it.csv";
const WORKBOOK = TABLE.replace(".csv", ".xlsx");
const DATA_SET = "inventory bullwhip beer_game --demand it.csv --dataset";
const NEWSVENDOR = `inventory newsvendor ${ROOT}/examples/inventory/bakery.csv`;

const released = (name, change) => changed(`test/released/${name}-1.json`, change);
const example = (name, change) => changed(`examples/inventory/${name}.json`, change);
const copies = (count, entry) => Array(count).fill(entry);

const BIG_FILES = [
  [SCENARIO, 64],
  ["analyze it.json", 64],
  ["tournament it.yaml", 1],
  ["run oneshot --agents it.ts", 8],
  ["tournament oneshot --agents nice it.ts", 8],
  ["run oneshot --agents py:it.py", 8],
  [`negotiate ${ROOT}/examples/job-offer.json --negotiators it.ts it.ts`, 8],
  ["simopt simulate it.ts", 8],
  [TABLE, 256],
  [`${DATA_SET} wsts`, 256],
  [`${DATA_SET} pbs`, 256],
  [`${NEWSVENDOR} --load it.json`, 256],
  ["inventory simulate it.json", 64],
  ["inventory bullwhip it.json", 64],
  ["queueing show it.json", 64],
  ["queueing show single_server_queue --overrides it.json", 64],
  ["queueing gsm it.json", 64],
  ["simopt simulate MM1 --factors it.json", 64],
  ["simopt report it.json", 500],
].map(([command, limit]) => ["its size", command, sized(limit), `over the limit of ${limit} MB`]);

const JOB_OFFER = `${ROOT}/examples/job-offer.json`;
const INVENTORY = `${ROOT}/examples/inventory`;
const POLICY = "--holding-cost 1 --stockout-cost 5 --fixed-cost 9 --poisson 5";

/** Each is given four billion. */
const BIG_COUNTS = [
  "run oneshot --days",
  "run scml2019 --per-level",
  "tournament oneshot --agents nice greedy --configs",
  "compare oneshot nice greedy --pairs",
  `analyze ${JOB_OFFER} --sample`,
  `negotiation-tournament ${JOB_OFFER} --negotiators boulware conceder --steps`,
  `inventory simulate ${INVENTORY}/distribution.json --periods`,
  `inventory simulate ${INVENTORY}/roastery.json --trials`,
  "inventory bullwhip beer_game --paths",
  `${NEWSVENDOR} --underage-cost 2 --overage-cost 1 --trees`,
  `inventory optimize ss ${POLICY} --lead-time`,
  "queueing run single_server_queue --runs",
  "simopt simulate MM1 --replications",
].map((command) => ["a count", `${command} 4000000000`, undefined, "4000000000."]);

const BIG_PRODUCTS = [
  ["run oneshot --days 10000 --per-level 100,100", "250000"],
  ["tournament oneshot --agents nice greedy --configs 9000 --runs 9000", "10000000"],
  ["inventory bullwhip beer_game --paths 1000000 --periods 1000000", "over the limit"],
  [
    `simopt simulate MM1 --vary mu=${times(200, (n) => n + 2, ",")} lambda=${times(200, (n) => n + 1, ",")}`,
    "10000 points",
  ],
].map(([command, message]) => ["a product of counts", command, undefined, message]);

export const PAST_THE_LIMIT = [
  ...BIG_FILES,
  ...BIG_COUNTS,
  ...BIG_PRODUCTS,
  ["no line ends", `${DATA_SET} m5`, holding(() => "a,".repeat(15e6)), "4 MB in one row"],
  ["not a database", "export it.db", sized(4096), "not a database"],

  ["nesting", SCENARIO, holding(() => "[".repeat(2e7)), "128 levels of nesting"],
  [
    "nesting behind a comment",
    SCENARIO,
    holding(() => `// "\n${'{"a":'.repeat(1e6)}`),
    "128 levels",
  ],
  ["empty objects", SCENARIO, holding(() => listOf(11e6, "{}")), "10,000,000 lists and objects"],
  ["keys", SCENARIO, holding(() => `{${'"a":0,'.repeat(5e6)}"a":0}`), "5,000,000 keys"],
  [
    "values",
    "simopt report it.json",
    holding(() => listOf(5e7 + 1, "0")),
    "50,000,000 values",
    500,
  ],
  ["nesting", "tournament it.yaml", holding(() => "[".repeat(1e6)), "50,000 YAML tokens"],
  [
    "aliases of aliases",
    "tournament it.yaml",
    holding(
      () => `a0: &a0 [x]\n${times(30, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]\n`)}`,
    ),
    "alias",
  ],

  ["rows", TABLE, holding(() => "1\n".repeat(6e6)), "5,000,000 rows"],
  ["cells", TABLE, holding(() => `${"1,".repeat(99)}1\n`.repeat(21e4)), "20,000,000 cells"],
  [
    "one wide row",
    TABLE,
    holding(() => `${"a,".repeat(16e3)}\n${"1,2\n".repeat(1e5)}`),
    "20,000,000 cells",
  ],
  ["an open quote", TABLE, holding(() => `a,b\n"${"1,2\n".repeat(2e6)}`), "4 MB in one row"],
  [
    "keys that differ",
    TABLE,
    holding(() => `[${times(1e5, (n) => `{"k${n}":1}`, ",")}]`),
    "20,000,000 cells",
  ],
  [
    "what it unpacks to",
    WORKBOOK,
    declaring(2 ** 30, () => ""),
    "unpacked, is over the limit of 256 MB",
  ],
  ["more than it declares", WORKBOOK, declaring(100, () => " ".repeat(3e7)), "is damaged"],
  ["a far row", WORKBOOK, sheetOf(() => '<row r = "19000000"/>'), "5,000,000 rows"],
  ["a far row in disguise", WORKBOOK, sheetOf(() => '<row r="1e9"/>'), "is damaged"],

  ["a big file", "analyze it", folderOf({ "a.xml": sized(16) }), "limit of 16 MB"],
  [
    "big files",
    "analyze it",
    folderOf(Object.fromEntries([..."abcdefghi"].map((name) => [`${name}.xml`, sized(15)]))),
    "128 MB in all",
  ],
  ["tags", "analyze it", domainOf(() => "<a/>".repeat(4e6)), "500,000 tags"],
  ["nesting", "analyze it", domainOf(() => "<a>".repeat(4e5)), "nested too deeply"],

  [
    "days",
    SCENARIO,
    released("oneshot-scenario", (it) => Object.assign(it, { nDays: 1e9 })),
    "250000",
  ],
  [
    "lines times days",
    "run scml2020 --scenario it.json",
    released("scml2020-scenario", (it) => {
      it.nDays = 10_000;
      for (const factory of it.factories) factory.lineCosts = copies(1000, 1);
    }),
    "lines times days",
  ],
  [
    "outcomes",
    "analyze it.json",
    released("negotiation-scenario", (it) => {
      it.issues[1].max = 1e12;
      it.parties = it.parties.slice(0, 2);
    }),
    "outcomes",
  ],
  [
    "lead times",
    "inventory simulate it.json",
    example("serial", (it) => {
      it.nodes[0].shipmentLeadTime = 1e9;
    }),
    "shipmentLeadTime",
  ],
];

/** Each is read to its end, or to its first fault. A search that backs up would take hours on them. */
export const AWKWARD = [
  [
    "terms times issues",
    "analyze it.json",
    released("negotiation-scenario", (it) => {
      const names = Array.from({ length: 1000 }, (_, place) => `issue ${place}`);
      const values = Object.fromEntries(names.map((name) => [name, { type: "exponential" }]));
      const terms = copies(1e5, { coefficient: 1, powers: {} });
      const ufun = { type: "polynomialAggregation", values, terms };
      it.issues = names.map((name) => ({ name, type: "integer", min: 0, max: 9 }));
      it.parties = [
        { name: "a", ufun },
        { name: "b", ufun: { ...ufun, terms: [] } },
      ];
    }),
    "outcomes",
  ],
  ["nesting", "tournament it.yaml", holding(() => "[".repeat(49_000)), "it.yaml is not valid YAML"],
  ["line ends", SCENARIO, holding(() => `${"\r\n".repeat(1e7)}?`), "line 10000001"],
  ["UTF-32", SCENARIO, holding(() => Buffer.from(" \0\0\0".repeat(1e7))), "it is empty"],
  [
    "entries of the wrong type",
    SCENARIO,
    released("oneshot-scenario", (it) => {
      it.exogenous = copies(1e6, {});
    }),
    "exogenous[0].day is missing",
  ],
  [
    "entries out of range",
    SCENARIO,
    released("oneshot-scenario", (it) => {
      it.agreements = copies(2e5, {
        day: -1,
        seller: -1,
        buyer: -1,
        quantity: -1,
        time: -1,
        unitPrice: -1,
      });
    }),
    "agreements[0].day must be at least 0",
  ],
  [
    "keys",
    "tournament it.yaml",
    holding(() => times(7000, (n) => `k${n}: 1\n`)),
    'unknown entry "k0"',
  ],
  [
    "an alias of itself",
    "tournament it.yaml",
    holding(() => "game: oneshot\nagents: [nice, greedy]\nset: { margin: &a [*a] }"),
    "nested more than 128 deep",
  ],
  [
    "a rule of slashes",
    TABLE,
    holding(() => `${"/".repeat(200)}\nday,demand\n1,1\n2,x\n3,2\n4,3`),
    '"x" is not a number',
  ],
  [
    "a quoted column",
    TABLE,
    holding(() => `demand\n${'"1"\n'.repeat(3e5)}"x"`),
    '"x" is not a number',
  ],
  [
    "rows of totals",
    TABLE,
    holding(() => `a,b,demand\n${"x,1,1\n".repeat(1e5)}${"Total,,\n".repeat(59)}`),
    "the cell is empty",
  ],
  [
    "a long number",
    "analyze it",
    domainOf(() => `<issue index="${"1".repeat(1e7)}x"/>`),
    "needs a number",
  ],
  [
    "attributes",
    "analyze it",
    domainOf(() => `<a ${times(5e5, (n) => `a${n}=""`, " ")}/>`),
    "1 to 1000 issues",
  ],
  ["entities", "analyze it", domainOf(() => "&lt;".repeat(3e6)), "1 to 1000 issues"],
  ["an open tag", WORKBOOK, sheetOf(() => `<row ${'r="1" '.repeat(1e6)}<`), "it.xlsx"],
  ["nesting", WORKBOOK, sheetOf(() => "<a>".repeat(3e6)), "it.xlsx"],
];

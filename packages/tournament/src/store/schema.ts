/** SQLite's `application_id`: "HAGL" in ASCII. */
export const APPLICATION_ID = 0x4841474c;

/** SQLite's `user_version`. */
export const RESULTS_VERSION = 1;

/** docs/results.md describes each column. */
export const SCHEMA = `
CREATE TABLE contest (
  game TEXT NOT NULL,
  rules TEXT NOT NULL,
  seed TEXT NOT NULL,
  statistic TEXT NOT NULL,
  plan TEXT NOT NULL,
  build TEXT NOT NULL
);
CREATE TABLE agents (
  entrant INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  hash TEXT,
  sources TEXT
);
CREATE TABLE worlds (
  world INTEGER PRIMARY KEY,
  config INTEGER NOT NULL,
  days INTEGER NOT NULL,
  tightness REAL
);
CREATE TABLE seats (
  world INTEGER NOT NULL REFERENCES worlds,
  place INTEGER NOT NULL,
  seat TEXT NOT NULL,
  level INTEGER NOT NULL,
  agent TEXT NOT NULL,
  entrant INTEGER REFERENCES agents,
  score REAL,
  points REAL,
  idle INTEGER NOT NULL,
  faults INTEGER NOT NULL,
  fault_examples TEXT,
  PRIMARY KEY (world, place)
) WITHOUT ROWID;
PRAGMA application_id = ${APPLICATION_ID};
PRAGMA user_version = ${RESULTS_VERSION};
`;

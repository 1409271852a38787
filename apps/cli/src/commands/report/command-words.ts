/** They change nothing in play. The address of a Redis server may hold a password, too. */
const LEFT_OUT = [
  ...["report", "explain", "explainDay", "csv", "saveScenario", "out", "json", "log"],
  ...["redis", "workers", "repeat"],
];

/** The words of a command that plays the same worlds: its name and arguments, then its flags. */
export function commandWords(start: readonly string[], flags: object): string[] {
  const given = Object.entries(flags).filter(
    ([name, value]) => value !== undefined && !LEFT_OUT.includes(name),
  );
  return [
    ...start,
    ...given.flatMap(([name, value]) => [
      `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
      ...argumentsOf(name, value),
    ]),
  ];
}

function argumentsOf(name: string, value: unknown): string[] {
  if (value === true) return [];
  if (name === "agents" || name === "opponents") return value as string[];
  if (name !== "set") return [asTyped(value)];
  return Object.entries(value as object).map(([key, setting]) => `${key}=${asTyped(setting)}`);
}

function asTyped(value: unknown): string {
  const { min, max } = Object(value);
  return min === undefined ? String(value) : `${min}..${max}`;
}

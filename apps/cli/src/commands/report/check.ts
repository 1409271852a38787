import { printable } from "@haggle/core";
import { type CheckResult, checkAgent, commandLine, recordCase, worldReport } from "@haggle/report";
import { GAME_IDS, gameSource } from "../../games/registry.js";
import { readTextFile, writeTextFile } from "../../terminal/files.js";
import { counted, printJson, printTable } from "../../terminal/output.js";
import { withProgress } from "../../terminal/progress.js";
import { inFlagTerms, type PlayFlags, playOptions } from "../world-flags.js";
import { commandWords } from "./command-words.js";
import { requireReportPath } from "./outputs.js";

interface CheckFlags extends PlayFlags {
  readonly game?: string;
  readonly world?: string;
  readonly level?: number;
  readonly rules?: string;
  readonly seed?: number;
  readonly slow?: number;
  readonly report?: string;
}

export async function check(agent: string, flags: CheckFlags): Promise<void> {
  const { world, level, rules, seed, slow, report } = flags;
  const game = flags.game ?? (await gameOfFile(agent));
  const source = gameSource(game);
  const options = { world, level, rules, seed, slow, ...playOptions(flags) };
  requireReportPath(report);
  const result = await inFlagTerms(() =>
    withProgress((onProgress) => checkAgent(source, agent, { ...options, onProgress })),
  );

  if (flags.json) printJson(result);
  else printCheck(result);
  if (result.problems.length > 0) process.exitCode = 1;
  if (report === undefined) return;
  const first = result.problems[0] ?? result.cases[0];
  const only = { world: first.world, level: first.level };
  const { record, seat } = await recordCase(source, agent, { ...options, ...only });
  const command = commandLine(commandWords(["check", agent], { ...flags, game, ...only }));
  writeTextFile(report, "report", worldReport(record, { seat, command }));
}

/** Standard's base classes are OneShot's under other names, so only the text tells them apart. */
async function gameOfFile(agent: string): Promise<string> {
  const [, file] = /^(?:py:)?(.+?\.(?:[cm]?[jt]s|py))(?::|$)/is.exec(agent) ?? [];
  // What is wrong with the file is said when it is loaded.
  const text = file === undefined ? "" : await readTextFile(file, "agent").catch(() => "");
  const imported = GAME_IDS.find((id) => new RegExp(`["']haggle/${id}["']`).test(text));
  return imported ?? (/\bStd\w*(Agent|Policy)\b/.test(text) ? "standard" : "oneshot");
}

function printCheck({ game, agent, seed, problems, cases }: CheckResult): void {
  console.log(`${printable(agent)} in ${game}, seed ${seed}\n`);
  const worlds = cases.filter(({ world }, place) => world !== cases[place - 1]?.world);
  const verdictOn = (world: string, level: number): string => {
    const found = cases.find((each) => each.world === world && each.level === level);
    if (!found) return "";
    return found.problems === null ? "not played" : found.problems.join(", ") || "ok";
  };
  printTable(worlds, [
    { title: "World", cell: ({ world }) => world },
    ...[...new Set(cases.map(({ level }) => level))].map((level) => ({
      title: `Level ${level}`,
      cell: ({ world }: (typeof worlds)[number]) => verdictOn(world, level),
    })),
    { title: "What it is", cell: ({ summary }) => summary },
  ]);

  for (const { kind, world, level, day, message, stack, cases: count, command } of problems) {
    const more = count > 1 ? `, and in ${counted(count - 1, "more case")}` : "";
    const lines = [
      "",
      `${kind}: ${world}, level ${level}, day ${day}${more}`,
      `  ${message}`,
      ...stack.map((frame) => `    ${frame}`),
      `  See it again: ${command}`,
    ];
    console.log(lines.map(printable).join("\n"));
  }
  const isCut = cases.some((each) => each.problems === null);
  const rest = isCut ? " The check stopped early, as every world could have taken as long." : "";
  console.log(
    problems.length > 0
      ? `\n${counted(problems.length, "problem")}.${rest}`
      : `\nNo problem in ${counted(cases.length, "case")}.`,
  );
}

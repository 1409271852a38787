import type { AgentClass } from "@haggle/world";
import { GAME_IDS, loadGame } from "../games/registry.js";
import { printJson, printTable } from "../terminal/output.js";

interface Listing {
  readonly game: string;
  readonly id: string;
  readonly class: string;
  readonly summary: string;
  /** Whether it fills the spare seats of tournaments. */
  readonly filler: boolean;
  /** Each parameter's default; `null` where the agent draws one. */
  readonly params: Readonly<Record<string, unknown>>;
}

export async function agents(
  only: string | undefined,
  flags: { readonly json?: boolean },
): Promise<void> {
  const kits = await Promise.all((only === undefined ? GAME_IDS : [only]).map(loadGame));
  const listings = kits.flatMap(({ game, agents: builtIn }) =>
    builtIn.map(({ id, agent, summary }): Listing => {
      const filler = game.league.fillers.includes(id);
      return { game: game.id, id, class: agent.name, summary, filler, params: defaultsOf(agent) };
    }),
  );
  if (flags.json) return printJson(listings);

  printTable(listings, [
    { title: "Game", cell: (listing) => listing.game },
    { title: "Agent", cell: ({ id, filler }) => (filler ? `${id} *` : id) },
    { title: "How it plays", cell: (listing) => listing.summary },
  ]);
  console.log(
    "\n* fills the spare seats in tournaments\n\nParameters, set as agent:key=value,key=value",
  );
  for (const { game, id, params } of listings) {
    const settings = Object.entries(params).map(([key, value]) =>
      value === null ? key : `${key}=${value}`,
    );
    if (settings.length > 0)
      console.log(`  ${kits.length > 1 ? `${game} ` : ""}${id}: ${settings.join(", ")}`);
  }
}

function defaultsOf({ params }: AgentClass): Record<string, unknown> {
  const defaults: Record<string, unknown> = Object(params?.parse({}));
  const names = Object.keys(Object(params).shape ?? {});
  return Object.fromEntries(names.map((name) => [name, defaults[name] ?? null]));
}

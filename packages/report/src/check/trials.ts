import {
  type AgentReference,
  type GameSource,
  type Progress,
  playWorlds,
} from "@haggle/tournament";
import { type Case, sizeOf } from "./cases.js";
import {
  DIFFERENCES,
  divergence,
  type Finding,
  faultsIn,
  type Play,
  slowCallsIn,
  slowness,
  strayDraws,
  wasFatal,
} from "./problems.js";

interface Settings {
  readonly slow: number;
  readonly timeout: number;
  readonly memory?: number;
  readonly log: boolean;
}

const OBSERVER = new URL("./observer.js", import.meta.url).href;
/** With this many slow phases in one world, playing the others would take too long. */
const ALWAYS_SLOW = 3;

/** Plays cases with one agent, as often as it takes to say what is wrong with it. */
export class Trials {
  name = "";
  /** Whether a difference between plays shows in one case alone, or only after others. */
  showsAlone = true;

  constructor(
    private readonly source: GameSource,
    private readonly agent: AgentReference,
    private readonly settings: Settings,
  ) {}

  /** Each case is played twice: in two processes, in opposite orders, so after different worlds. */
  async run(
    cases: readonly Case[],
    onProgress?: (progress: Progress) => void,
  ): Promise<Map<Case, Finding[]>> {
    const { slow, log } = this.settings;
    let done = 0;
    const advance = (): void => onProgress?.({ done: done++, total: 2 * cases.length });
    advance();
    const queue = cases.toSorted((a, b) => sizeOf(a) - sizeOf(b));
    const firsts = await this.play(queue, log, (play, each) => {
      advance();
      return wasFatal(play, each) || slowCallsIn(play, each, slow).length >= ALWAYS_SLOW;
    });
    const played = new Map(firsts.map((play, place) => [queue[place], play]));
    this.name = firsts[0].seats[queue[0].seat].agent;
    const findings = new Map(
      [...played].map(([each, play]) => [
        each,
        [...faultsIn(play, each), ...strayDraws(play, each)],
      ]),
    );

    const again = [...played].filter(([each, play]) => !wasFatal(play, each)).reverse();
    const seconds = await this.play(
      again.map(([each]) => each),
      false,
      (play, each) => {
        advance();
        return wasFatal(play, each);
      },
    );
    const differing = new Map<Case, number>();
    for (const [place, second] of seconds.entries()) {
      const [each, first] = again[place];
      const day = divergence(first, second);
      findings.get(each)?.push(...slowness([first, second], each, slow));
      if (wasFatal(second, each)) findings.get(each)?.push(...faultsIn(second, each));
      else if (day !== undefined) differing.set(each, day);
    }

    // One case alone has no other to come after, so it is played after itself.
    const suspect = cases.length === 1 ? again[0]?.[0] : cases.find((each) => differing.has(each));
    const isExplained = [...played].some(([each, play]) => strayDraws(play, each).length > 0);
    if (!suspect || (isExplained && typeof this.agent !== "string")) return findings;
    const { cause, day } = await this.diagnose(
      suspect,
      played.get(suspect) as Play,
      differing.has(suspect),
    );
    if (day !== undefined) differing.set(suspect, day);
    for (const [each, day] of differing)
      findings.get(each)?.push({ ...DIFFERENCES[cause], day, stack: [] });
    return findings;
  }

  /** Two new processes that disagree show chance; a second play that differs shows state. */
  private async diagnose(
    suspect: Case,
    earlier: Play,
    hasDiffered: boolean,
  ): Promise<{ cause: keyof typeof DIFFERENCES; day: number | undefined }> {
    // A class lives in this process, where there is no starting afresh.
    if (typeof this.agent !== "string") return { cause: "either", day: undefined };
    const [fresh, repeated] = await this.play([suspect, suspect]);
    const [other] = hasDiffered ? await this.play([suspect]) : [earlier];
    const byChance = divergence(fresh, other);
    if (byChance !== undefined) return { cause: "chance", day: byChance };
    const day = divergence(fresh, repeated);
    this.showsAlone = day !== undefined;
    return { cause: "state", day };
  }

  private async play(
    cases: readonly Case[],
    log = false,
    until?: (play: Play, each: Case) => boolean,
  ): Promise<Play[]> {
    if (cases.length === 0) return [];
    const plays = await playWorlds(this.source, {
      agents: [this.agent],
      worlds: cases.map(({ fixture }) => fixture),
      observer: OBSERVER,
      timeout: this.settings.timeout,
      memory: this.settings.memory,
      workers: 1,
      log,
      until: (play, place) => until?.(play as Play, cases[place]) ?? false,
    });
    return plays as Play[];
  }
}

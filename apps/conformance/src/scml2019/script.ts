// The agents of a replay case, which do as the case tells them.
import {
  Consumer,
  type Contract,
  FactoryManager,
  type FactoryOptions,
  type Loan,
  Miner,
  type SCML2019Agent,
  type ScenarioInput,
} from "@haggle/scml-2019";
import type { AgentClass } from "@haggle/world";
import { isRejected, type RecordedProcess } from "./recorded.js";

export interface RecordedAgent extends Partial<Omit<FactoryOptions, "processes">> {
  readonly role: "manager" | "miner" | "consumer";
  readonly loanPolicy?: "all" | "voluntary" | "forced" | "none";
}

export interface RecordedContract {
  readonly id: number;
  readonly seller: number;
  readonly buyer: number;
  readonly product: number;
  readonly time: number;
  readonly quantity: number;
  readonly unitPrice: number;
  readonly penalty?: number | null;
  readonly refusedBy?: number | readonly number[];
}

type Action = readonly [name: string, agent: number, ...numbers: number[]];

export interface Script {
  readonly nSteps: number;
  readonly catalogPrices: readonly number[];
  readonly processes: readonly RecordedProcess[];
  readonly agents: readonly RecordedAgent[];
  readonly settings: ScenarioInput["settings"];
  readonly steps: readonly {
    readonly signed: readonly RecordedContract[];
    readonly actions: readonly Action[];
  }[];
}

const BASES = { manager: FactoryManager, miner: Miner, consumer: Consumer };

/** The class for the agent with this index in the case. */
export function scripted<Instance extends SCML2019Agent>(
  { agents, steps }: Script,
  index: number,
): AgentClass<Instance> {
  const { role, loanPolicy = "forced" } = agents[index];
  const own = steps
    .flatMap(({ signed }) => signed)
    .filter(({ seller, buyer }) => seller === index || buyer === index);

  class Scripted extends (BASES[role] as typeof SCML2019Agent) {
    /** In signing order, as `own` is. */
    readonly #signed: Contract[] = [];

    override onContractSigned(contract: Contract): void {
      this.#signed.push(contract);
    }

    override confirmContractExecution(contract: Contract): boolean {
      return ![own[this.#signed.indexOf(contract)].refusedBy].flat().includes(index);
    }

    override confirmLoan(_: Loan, forced: boolean): boolean {
      return loanPolicy === "all" || loanPolicy === (forced ? "forced" : "voluntary");
    }

    override step(): void {
      for (const [name, agent, a, b] of steps[this.awi.currentStep].actions) {
        if (agent === index) this.#act(name, a, b);
      }
    }

    #act(name: string, a: number, b: number): void {
      const { awi } = this;
      if (name === "run") isRejected(() => awi.scheduleProduction(a, b, true));
      else if (name === "insure")
        awi.buyInsurance(this.#signed[own.findIndex(({ id }) => id === a)]);
      else if (name === "hideFunds" || name === "unhideFunds") awi[name](a);
      else if (name === "hideInventory" || name === "unhideInventory") awi[name](a, b);
      else throw new Error(`unknown action ${name}`);
    }
  }
  return Scripted as unknown as AgentClass<Instance>;
}

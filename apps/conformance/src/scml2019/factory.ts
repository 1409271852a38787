import { Factory, type FactoryOptions, type Job } from "@haggle/scml-2019";
import { isRejected, processesOf, type RecordedProcess, RULES } from "./recorded.js";

interface Input extends Omit<FactoryOptions, "processes"> {
  readonly processes: readonly RecordedProcess[];
  readonly nSteps: number;
  readonly jobs: readonly Job[];
}

/** One factory on its own, with all its jobs entered before the first day. */
export function runFactory({ processes, nSteps, jobs, ...options }: Input): unknown {
  const factory = new Factory({ ...options, processes: processesOf(processes), rules: RULES });
  const rejectedJobs = [...jobs.keys()].filter((at) =>
    isRejected(() => factory.schedule(jobs[at])),
  );
  const steps = Array.from({ length: nSteps }, () => {
    const reports = factory.step();
    const { wallet, storage } = factory.state;
    return {
      wallet,
      storage,
      started: reports.filter(({ started }) => started).map(({ line }) => line),
      finished: reports.filter(({ finished }) => finished).map(({ line }) => line),
      failures: reports
        .flatMap(({ failure }) => failure ?? [])
        .map((failure) => ({
          ...failure,
          missingInputs: failure.missingInputs
            .map(({ product, quantity }) => [product, quantity])
            .sort(([a], [b]) => a - b),
        })),
    };
  });
  return { rejectedJobs, steps };
}

import { type AspirationOptions, aspiration } from "@haggle/mechanisms";
import { type TruncatedMeanOptions, truncatedMean } from "@haggle/stats";
import type { Runner } from "../kind.js";
import { runGASelection, runSAOTrace, runTAU, runTournament } from "./negotiations.js";
import { runSAOProtocol } from "./scripts.js";

export const mechanismKinds: Readonly<Record<string, Runner>> = {
  "mechanisms.aspiration": ({
    times,
    ...curve
  }: AspirationOptions & { readonly times: number[] }) => ({
    levels: times.map(aspiration(curve)),
  }),
  "mechanisms.saoTrace": runSAOTrace,
  "mechanisms.saoProtocol": runSAOProtocol,
  "mechanisms.tau": runTAU,
  "mechanisms.gaSelection": runGASelection,
  "mechanisms.tournament": runTournament,
  "mechanisms.truncatedMean": ({
    scores,
    ...options
  }: TruncatedMeanOptions & { readonly scores: number[] }) => ({
    value: truncatedMean(scores, options),
  }),
};

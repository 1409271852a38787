import { mount } from "../kit/mount.js";
import { Comparison } from "./comparison.js";
import type { ResultsData } from "./data.js";
import { Tournament } from "./tournament.js";

mount(({ result, ...rest }: ResultsData) =>
  result.kind === "tournament" ? (
    <Tournament result={result} {...rest} />
  ) : (
    <Comparison result={result} {...rest} />
  ),
);

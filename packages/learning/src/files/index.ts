// The only part of the package that needs Node.
import { existsSync } from "node:fs";
import { decodeText, HaggleError } from "@haggle/core";
import { explainFileError, readFailure, readFileBytes } from "@haggle/core/internal/files";
import writeFileAtomic from "write-file-atomic";
import { z } from "zod";
import {
  forecasterModelOf,
  type NeuralForecaster,
  parseForecaster,
} from "../forecasting/forecaster.js";
import { check } from "../input.js";
import { modelOf, type NeuralPolicy, parsePolicy } from "../policy/policy.js";

/** The most weights that a network may have take under half of this. */
const MAX_MEGABYTES = 64;

/** Options of `writePolicy` and `writeForecaster`. */
export interface WriteOptions {
  /** Replaces a file that is already there. Default false. */
  readonly overwrite?: boolean;
}

/** Reads what `writePolicy` wrote. */
export function readPolicy(path: string): NeuralPolicy {
  return parsePolicy(readText(path, "policy"), { source: path });
}

/** Writes a policy whole, or leaves the file as it was. */
export function writePolicy(policy: NeuralPolicy, path: string, options: WriteOptions = {}): void {
  modelOf(policy);
  write(policy, path, "policy", options);
}

/** Reads what `writeForecaster` wrote. */
export function readForecaster(path: string): NeuralForecaster {
  return parseForecaster(readText(path, "forecaster"), { source: path });
}

/** Writes a forecaster whole, or leaves the file as it was. */
export function writeForecaster(
  forecaster: NeuralForecaster,
  path: string,
  options: WriteOptions = {},
): void {
  forecasterModelOf(forecaster);
  write(forecaster, path, "forecaster", options);
}

function readText(path: string, noun: string): string {
  const bytes = readFileBytes(path, noun, MAX_MEGABYTES);
  try {
    return decodeText(bytes);
  } catch (cause) {
    throw readFailure(path, noun, cause);
  }
}

const writeSchema = z.strictObject({ overwrite: z.boolean().default(false) });

function write(model: object, path: string, noun: string, options: WriteOptions): void {
  if (!check(writeSchema, options, "options").overwrite && existsSync(path))
    throw new HaggleError("file/exists", `${path} exists. Choose another name, or set overwrite.`);
  try {
    writeFileAtomic.sync(path, `${JSON.stringify(model)}\n`);
  } catch (cause) {
    const message = `Cannot write the ${noun} ${path}. ${explainFileError(cause)}`;
    throw new HaggleError("file/write", message, { cause });
  }
}

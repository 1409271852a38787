import { HaggleError } from "./error.js";

/** Refuses a stored value from a later release, before its schema can misreport the cause. */
export function refuseNewerFormat(stored: unknown, supported: number, subject: string): void {
  const version: unknown = Object(stored).formatVersion;
  if (typeof version === "number" && version > supported) {
    throw new HaggleError(
      "format/newer",
      `The ${subject} has format version ${version}, and this Haggle reads up to ${supported}. Upgrade Haggle.`,
    );
  }
}

// Loaded before a command, to tell the test how many megabytes it held at most.
import { writeSync } from "node:fs";

process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS / 1024)));

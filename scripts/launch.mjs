// Runs one of the workspace's programs from a clone, building it first if need be.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import "./bootstrap.mjs";
import { root } from "./workspace.mjs";

// npm runs scripts in the root, but the user's paths are relative to where they typed them.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);

const [program] = process.argv.splice(2, 1);
await import(pathToFileURL(join(root, program)).href);

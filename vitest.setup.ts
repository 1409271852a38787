import fc from "fast-check";
import { vi } from "vitest";

// The same cases on every run. FC_SEED tries others.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 2026) });

// Files share the built packages, but each gets its helpers afresh, with their hooks and folders.
vi.resetModules();

import { defineConfig } from "vitest/config";

const INTEGRATION = "**/*.integration.test.ts";

export default defineConfig({
  test: {
    // Tests import the built packages, as users do; Node loads those itself.
    server: { deps: { external: [/\/dist\//] } },
    setupFiles: ["vitest.setup.ts"],
    testTimeout: 120_000,
    maxWorkers: "100%",
    maxConcurrency: 2,
    unstubEnvs: true,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          exclude: ["**/node_modules/**", "**/.venv/**", INTEGRATION],
          // Loading the packages, and warming them up, would take longer than most files' tests.
          isolate: false,
          // Worlds make short-lived objects, and a larger nursery collects them less often.
          execArgv: ["--min-semi-space-size=32", "--max-semi-space-size=64"],
          // Node reads these at every start, and none of these tests uses the network.
          env: { NODE_EXTRA_CA_CERTS: "" },
        },
      },
      {
        extends: true,
        test: {
          name: "integration",
          include: [INTEGRATION],
          testTimeout: 1_200_000,
          hookTimeout: 1_200_000,
        },
      },
    ],
  },
});

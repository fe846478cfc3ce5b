import { defineConfig } from "vitest/config";

// `--mode install` runs the install matrix, and nothing else: only those tests need the network.
export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: ["test/support/run-folder.ts"],
    ...(mode === "install"
      ? { include: ["test/install/**/*.test.ts"], testTimeout: 1_200_000, hookTimeout: 1_200_000 }
      : {
          include: ["test/**/*.test.{ts,js}"],
          exclude: ["test/install/**", "test/analysis/fixtures/**"],
          // The default spares a core, which on two cores doubles the time.
          maxWorkers: "100%",
          testTimeout: 60_000,
          hookTimeout: 300_000,
        }),
  },
}));

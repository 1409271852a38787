// A package's entry point is its public API, so it is passed on whole.
export * from "@haggle/charts/export";

// A package's index is its public API, so it is passed on whole.
export * from "@haggle/supply-data/datacube";

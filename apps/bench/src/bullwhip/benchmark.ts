export function bullwhipBenchmark(): void {}

// Preloaded into a command, so that it says at its end how much CPU time it took itself.
process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  console.error(`cpu=${(user + system) / 1e6}`);
});

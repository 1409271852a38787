/** Windows has no process groups. */
export const HAS_GROUPS = process.platform !== "win32";

/** Kills a worker process with all that its agents have started. */
export function killGroup(pid: number): void {
  try {
    process.kill(HAS_GROUPS ? -pid : pid, "SIGKILL");
  } catch (error) {
    // It has ended already. On macOS a group of zombies answers EPERM.
    if (!["ESRCH", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

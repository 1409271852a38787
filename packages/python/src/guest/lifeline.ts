// A thread that ends the process once Python has gone, even if an agent is stuck in a loop.
import { readSync } from "node:fs";

try {
  readSync(0, Buffer.alloc(1));
} finally {
  process.kill(process.pid, "SIGKILL");
}

// A thread that ends the process once Python has gone, even if an agent is stuck in a loop.
import { Socket } from "node:net";

const die = (): boolean => process.kill(process.pid, "SIGKILL");

// Python never writes to standard input, which closes however Python ends.
new Socket({ fd: 0, readable: true, writable: false }).on("error", die).on("end", die).resume();

export { pythonAgent } from "@haggle/python";

export { default } from "@haggle/python/loader";

export { Factory } from "./factory/factory.js";

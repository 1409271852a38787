export { type BusEvent, EventBus, type EventOf, type Publisher } from "./bus.js";

// For `@haggle/learning`, which plays a saved policy without the context that it was trained in.
export { actionsIn } from "./actions.js";
export { positionOf, roleOf } from "./context/places.js";
export { observationsIn } from "./observations.js";
export { encodings } from "./offer-code.js";
export { agentOf, type SeatedPolicy } from "./policy-agent.js";

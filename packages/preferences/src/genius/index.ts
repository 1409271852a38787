export { type GeniusScenario, readGeniusFolder, writeGeniusFolder } from "./folder.js";
export { type GeniusDomain, parseGeniusDomain } from "./read-domain.js";
export { parseGeniusProfile } from "./read-profile.js";
export { formatGenius, type GeniusFiles } from "./write.js";

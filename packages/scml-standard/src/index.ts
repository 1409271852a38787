// As in the league, Standard's bases add nothing to OneShot's, so an agent can play either game.
export {
  OneShotAgent as StdAgent,
  type OneShotAWI as StdAWI,
  OneShotIndNegotiatorsAgent as StdIndNegotiatorsAgent,
  OneShotPolicy as StdPolicy,
  OneShotSingleAgreementAgent as StdSingleAgreementAgent,
  type OneShotState as StdState,
  OneShotSyncAgent as StdSyncAgent,
} from "@haggle/scml-oneshot";
export {
  generateStandard,
  parseStandard,
  STANDARD,
  type StdOptions,
  type StdScenario,
  StdWorld,
  standardGame,
} from "./standard.js";
export { StdUFun } from "./ufun.js";

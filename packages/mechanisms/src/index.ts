export type { MechanismCheckpoint, RestoreOptions } from "./base/checkpoint.js";
export type {
  EndReason,
  MechanismEvent,
  NegotiationResult,
  Notification,
  TraceEntry,
} from "./base/events.js";
export { type Clock, type LimitOptions, wallClock } from "./base/limits.js";
export { Mechanism, type RunOptions } from "./base/mechanism.js";
export type { MechanismOptions } from "./base/options.js";
export type {
  Capabilities,
  MechanismState,
  NegotiationView,
  Participant,
} from "./base/participant.js";
export { ChainNegotiationsMechanism, MultiChainNegotiationsMechanism } from "./chain/mechanisms.js";
export type {
  ChainAgreement,
  ChainNegotiator,
  ChainOffer,
  ChainState,
  ChainView,
  LinkView,
  Side,
} from "./chain/negotiator.js";
export { ChainTrader, Middleman } from "./chain/negotiators.js";
export * as acceptance from "./components/acceptance.js";
export {
  type AspirationOptions,
  aspiration,
  polynomialAspiration,
} from "./components/aspiration.js";
export type { Ladder } from "./components/ladder.js";
export * as offering from "./components/offering.js";
export * as opponentModel from "./components/opponent-models.js";
export type {
  AcceptancePolicy,
  OfferingPolicy,
  OpponentModel,
  Standpoint,
} from "./components/parts.js";
export { MetaController, RandomController } from "./controllers/simple.js";
export {
  SingleAgreementController,
  type SingleAgreementOptions,
} from "./controllers/single-agreement.js";
export { SyncController, type SyncStrategy } from "./controllers/sync.js";
export { GAMechanism, type GAOptions, type GAState } from "./mediated/ga.js";
export {
  HillClimbingMechanism,
  type SingleTextOptions,
  type SingleTextState,
  VetoMechanism,
} from "./mediated/single-text.js";
export { type GANegotiator, type SingleTextNegotiator, Voter } from "./mediated/voter.js";
export {
  LimitedOutcomesAcceptor,
  LimitedOutcomesNegotiator,
  NiceNegotiator,
  RandomNegotiator,
} from "./negotiators/careless.js";
export { builtInNegotiators } from "./negotiators/catalog.js";
export { ModularNegotiator, type Parts } from "./negotiators/modular.js";
export { Negotiator, type NegotiatorClass } from "./negotiators/negotiator.js";
export {
  CABNegotiator,
  CANNegotiator,
  CARNegotiator,
  HybridNegotiator,
  MiCRONegotiator,
  NaiveTitForTatNegotiator,
  NiceTitForTatNegotiator,
  TopFractionNegotiator,
  ToughNegotiator,
} from "./negotiators/strategic.js";
export {
  AspirationNegotiator,
  BoulwareNegotiator,
  ConcederNegotiator,
  LinearNegotiator,
  type TimeBasedOptions,
} from "./negotiators/time-based.js";
export { accept, counter, end, leave, type Reply, reject, skip, wait } from "./reply.js";
export { SAOMechanism } from "./sao/mechanism.js";
export type { SAONegotiator, SAOOfferState, SAOParty, SAOState } from "./sao/negotiator.js";
export type { SAOOptions } from "./sao/options.js";
export { TAUMechanism } from "./tau/mechanism.js";

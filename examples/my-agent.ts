import {
  accept,
  counter,
  type NegotiationState,
  type Offer,
  OneShotSyncAgent,
  type Reply,
} from "haggle";
export default class MyAgent extends OneShotSyncAgent {
  firstProposals() {
    return new Map();
  }
  counterAll() {
    return new Map();
  }
}

// The league's own agents, each as the strategies that it is made of.
import { type Contract, SCML2020Agent } from "@haggle/scml-2020";
import { ComposedAgent } from "./components/composed-agent.js";
import * as negotiation from "./components/negotiation.js";
import * as prediction from "./components/prediction.js";
import * as production from "./components/production.js";
import * as signing from "./components/signing.js";
import type { Strategies } from "./components/strategy.js";
import * as trading from "./components/trading.js";
import { LinearAspirationNegotiator } from "./controllers/linear-negotiator.js";

/** It has no production, so all that it sells comes from the spot market. */
const INDEPENDENT: Strategies = {
  prediction: prediction.fixed(),
  trading: trading.reactive(),
  signing: signing.allPossible(),
  negotiation: negotiation.independent(),
};

const RANDOM: Strategies = {
  ...INDEPENDENT,
  negotiation: negotiation.independent({
    negotiator(nmi, { random }) {
      const weight = (): number => random.uniform(-1, 1);
      const weights = { quantity: weight(), time: weight(), unitPrice: weight() };
      return new LinearAspirationNegotiator(nmi, { weights });
    },
  }),
};

const REACTIVE: Strategies = {
  ...INDEPENDENT,
  executionRate: prediction.meanRate(),
  production: production.tradeDriven(),
  negotiation: negotiation.step(),
};

const DECENTRALIZING: Strategies = {
  prediction: prediction.fixed(),
  executionRate: prediction.meanRate(),
  trading: trading.predictionBased(),
  signing: signing.withinNeeds(),
  production: production.supplyDriven(),
  negotiation: negotiation.step({ target: negotiation.overallNeed }),
};

const IND_DECENTRALIZING: Strategies = {
  ...DECENTRALIZING,
  negotiation: negotiation.independent({ target: negotiation.overallNeed }),
};

const MOVING_RANGE: Strategies = { ...DECENTRALIZING, negotiation: negotiation.movingRange() };

function withGoodPrices(strategies: Strategies): Strategies {
  return { ...strategies, signing: signing.keepOnlyGoodPrices(strategies.signing) };
}

function withMarketPrediction(strategies: Strategies): Strategies {
  return { ...strategies, prediction: prediction.marketAware() };
}

/** Declines every request, and signs nothing. */
export class DoNothingAgent extends SCML2020Agent {
  override signAllContracts(contracts: readonly Contract[]): boolean[] {
    return contracts.map(() => false);
  }
}

/** Answers each contract with negotiations on its other side, one negotiator to a partner. */
export class IndependentNegotiationsAgent extends ComposedAgent {
  strategies(): Strategies {
    return INDEPENDENT;
  }
}

/** The league's second name for `IndependentNegotiationsAgent`. */
export class BuyCheapSellExpensiveAgent extends ComposedAgent {
  strategies(): Strategies {
    return INDEPENDENT;
  }
}

/** The same, with a utility drawn at random for each negotiation. */
export class RandomAgent extends ComposedAgent {
  strategies(): Strategies {
    return RANDOM;
  }
}

/** Answers each contract with a `StepController` on its other side, and books its lines for it. */
export class ReactiveAgent extends ComposedAgent {
  strategies(): Strategies {
    return REACTIVE;
  }
}

/** Aims to keep all its lines busy, with a `StepController` for each day. */
export class DecentralizingAgent extends ComposedAgent {
  strategies(): Strategies {
    return DECENTRALIZING;
  }
}

/** The same aim, with one negotiator to a partner. */
export class IndDecentralizingAgent extends ComposedAgent {
  strategies(): Strategies {
    return IND_DECENTRALIZING;
  }
}

/** The same aim, negotiated each day for the next tenth of the game. */
export class MovingRangeAgent extends ComposedAgent {
  strategies(): Strategies {
    return MOVING_RANGE;
  }
}

/** `IndependentNegotiationsAgent`, which signs only near the trading prices. */
export class MarketAwareIndependentNegotiationsAgent extends ComposedAgent {
  strategies(): Strategies {
    return withGoodPrices(INDEPENDENT);
  }
}

/** The league's second name for it. */
export class MarketAwareBuyCheapSellExpensiveAgent extends ComposedAgent {
  strategies(): Strategies {
    return withGoodPrices(INDEPENDENT);
  }
}

/** `ReactiveAgent`, which signs only near the trading prices. */
export class MarketAwareReactiveAgent extends ComposedAgent {
  strategies(): Strategies {
    return withGoodPrices(REACTIVE);
  }
}

/** `MovingRangeAgent`, which predicts from the published figures. */
export class MarketAwareMovingRangeAgent extends ComposedAgent {
  strategies(): Strategies {
    return withMarketPrediction(MOVING_RANGE);
  }
}

/** In the league this plays as `MarketAwareMovingRangeAgent`, and so it does here. */
export class MarketAwareDecentralizingAgent extends ComposedAgent {
  strategies(): Strategies {
    return withMarketPrediction(MOVING_RANGE);
  }
}

/** `IndDecentralizingAgent`, which predicts from the published figures and signs only near them. */
export class MarketAwareIndDecentralizingAgent extends ComposedAgent {
  strategies(): Strategies {
    return withGoodPrices(withMarketPrediction(IND_DECENTRALIZING));
  }
}

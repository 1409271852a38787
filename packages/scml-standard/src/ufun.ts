import { OneShotUFun, type OneShotUFunOptions } from "@haggle/scml-oneshot";

/** A factory's profit for one day, where leftover input is stored. Later days count for nothing. */
export class StdUFun extends OneShotUFun {
  constructor(options: OneShotUFunOptions) {
    super({ ...options, perishable: options?.perishable ?? false });
  }
}

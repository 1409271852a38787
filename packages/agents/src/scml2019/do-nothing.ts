import { FactoryManager } from "@haggle/scml-2019";

/** Refuses to negotiate, signs and confirms everything, and takes only forced loans. */
export class DoNothingFactoryManager extends FactoryManager {}

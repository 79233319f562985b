import type { Source } from "../src/frontend/source.js";
import type { Behavior } from "../src/ir/behavior.js";
import type { CallData } from "../src/ir/interpreter.js";
import type { Sketch } from "./sketch.js";

/** Calls to make in order, from the initial state. The behaviour only says which ports there are. */
export interface Question {
  readonly text: string;
  readonly sources?: Source["sources"];
  readonly behavior: Behavior;
  readonly calls: readonly CallData[];
}

/** For each question, the results of its calls, or nothing if they take too long. Throws if a program is rejected. */
type Oracle = (questions: readonly Question[]) => Answers | Promise<Answers>;
type Answers = readonly (CallData[] | undefined)[];

/** What the fuzzer needs of a source language. */
export interface FuzzedLanguage {
  /** A program that has one meaning. */
  generate(seed: number): Sketch;
  sourceOf(text: string): Source;
  /** A tool other than cstep. */
  readonly oracle: Oracle;
  /** A slower oracle, which also rejects a program whose behaviour is undefined. */
  readonly sanitizedOracle?: Oracle;
  /**
   * The programs come from a generator that knows nothing of cstep. Each is called once and built with the default
   * options, and cstep may refuse it.
   */
  readonly isForeign?: boolean;
}

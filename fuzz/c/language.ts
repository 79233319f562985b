import type { FuzzedLanguage } from "../language.js";
import { runInGcc, SANITIZERS } from "./gcc.js";
import { randomProgram } from "./program.js";
import { sourceOf } from "./source.js";

export const c: FuzzedLanguage = {
  generate: randomProgram,
  sourceOf,
  oracle: runInGcc,
  sanitizedOracle: (questions) => runInGcc(questions, SANITIZERS),
};

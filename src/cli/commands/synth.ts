import { inputError } from "../../support/errors.js";
import type { SynthesisFlags } from "../flags.js";
import { buildAndSave } from "../saved.js";
import { printSynthesis } from "../synthesis.js";

export async function runSynth(file: string, flags: SynthesisFlags): Promise<void> {
  if (flags.pins !== undefined && !flags.closeMeasured)
    throw inputError(
      "pins-unused",
      "synth reads --pins only with --close-measured; 'cstep implement' writes a bitstream",
    );
  printSynthesis(await buildAndSave(file, flags), flags);
}

// Failures of the machine, which are the fault of neither the input nor cstep.
import { CstepError, diagnostic } from "./errors.js";

export function resourceError(code: string, message: string): CstepError {
  return new CstepError("internal", [diagnostic(code, message)]);
}

export function diskFullError(): CstepError {
  return resourceError("disk-full", "the disk has no room left for temporary files");
}

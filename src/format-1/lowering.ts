import { BehaviorBuilder } from "../ir/builder.js";
import { type CstepError, inputError, type SourceLocation } from "../support/errors.js";
import { checkLimit } from "./limits.js";

/** What lowering needs in any language: a builder, the place in the source, and a count against the limits. */
export class Lowering {
  readonly builder = new BehaviorBuilder();
  private depth = 0;
  private visited = 0;

  get location(): SourceLocation | undefined {
    return this.builder.location;
  }

  error(code: string, message: string): CstepError {
    return inputError(code, message, this.location);
  }

  /** Lowers one piece of syntax, within the limits. Its operations and errors get `location`. */
  at<T>(location: SourceLocation | undefined, lower: () => T): T {
    const outer = this.builder.location;
    this.builder.location = location;
    checkLimit("nesting", ++this.depth, location);
    this.charge(1);
    const result = lower();
    this.depth--;
    this.builder.location = outer;
    return result;
  }

  /** Counts work that may fold away and leave no node. */
  charge(steps: number): void {
    this.visited += steps;
    checkLimit("work", Math.max(this.builder.work, this.visited / 8), this.location);
  }
}

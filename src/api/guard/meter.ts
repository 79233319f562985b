import { overLimit, type Refusal } from "./refusal.js";

/** A text counts once more for each so many characters. */
const CHARACTERS_PER_VALUE = 256;

/**
 * Counts the values of one result as it is made. The estimate of cost cannot know how long a list is, and a few lists
 * within lists of a large design would hold the server for minutes.
 */
export class Meter {
  refusal: Refusal | undefined;
  private values = 0;

  constructor(private readonly limit: number) {}

  count(value: unknown): void {
    if (this.refusal) return;
    this.values++;
    if (Array.isArray(value)) this.values += value.length;
    else if (typeof value === "string") this.values += Math.floor(value.length / CHARACTERS_PER_VALUE);
    if (this.values <= this.limit) return;
    this.refusal = overLimit(
      "RESULT_TOO_LARGE",
      `the result has at least ${this.values} values`,
      this.values,
      this.limit,
    );
  }

  /** For the next event of a subscription. */
  reset(): void {
    this.values = 0;
    this.refusal = undefined;
  }
}

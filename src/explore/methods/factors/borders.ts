// Binary search finds the first variant that is fast enough and the last that draws little enough, and the answer is
// the smallest within both borders. The orders are only a guess, so the answer is then put to the test.
import { leastBy, range } from "../../../support/collections.js";
import { Arrangement, type Grid, powerFactors, timeFactors, unitAreaOf, type Variant } from "./grid.js";

/** The variants beyond the border of time among which the smallest is sought. */
const MOST_LISTED = 20_000;

export interface Verdict {
  readonly fastEnough: boolean;
  readonly frugalEnough: boolean;
  /** Those two and any other. */
  readonly withinLimits: boolean;
}

export interface Judge {
  verdictOn(variant: Variant): Promise<Verdict>;
  /** How many new variants it will still try. */
  triesLeft(): number;
  readonly limitsPower: boolean;
}

interface Answer {
  /** What the borders alone give. */
  readonly proposed?: Variant;
  /** Known to keep to the limits. */
  readonly accepted?: Variant;
  readonly foundBy: "binary search" | "scan by area" | "descent";
}

class BorderSearch {
  private readonly byTime: Arrangement;
  private readonly byPower: Arrangement;

  constructor(
    private readonly grid: Grid,
    private readonly judge: Judge,
  ) {
    this.byTime = new Arrangement(grid, timeFactors(grid));
    this.byPower = new Arrangement(grid, powerFactors(grid));
  }

  async run(): Promise<Answer> {
    const proposed = await this.withinBorders();
    const holds = proposed !== undefined && (await this.passes(proposed));
    if (holds && !(await this.firstPassing(this.justBelow(proposed))))
      return { proposed, accepted: proposed, foundBy: "binary search" };
    if (this.byTime.size <= Math.min(MOST_LISTED, this.judge.triesLeft())) {
      const all = this.byTime.from(0n, MOST_LISTED).sort((a, b) => this.areaOf(a) - this.areaOf(b));
      return { proposed, accepted: await this.firstPassing(all), foundBy: "scan by area" };
    }
    return { proposed, accepted: await this.descend(holds ? [proposed] : []), foundBy: "descent" };
  }

  private async withinBorders(): Promise<Variant | undefined> {
    const { byTime, byPower, judge } = this;
    const fast = await byTime.border(async (variant) => (await judge.verdictOn(variant)).fastEnough);
    const hungry = judge.limitsPower
      ? await byPower.border(async (variant) => !(await judge.verdictOn(variant)).frugalEnough)
      : byPower.size;
    const between = byTime.from(fast, MOST_LISTED).filter((variant) => byPower.positionOf(variant) < hungry);
    return leastBy(between, (variant) => this.areaOf(variant));
  }

  /** With one unit fewer, at each clock. If one of them passes, the order has misled. */
  private justBelow(variant: Variant): Variant[] {
    const { axes, clocks } = this.grid;
    return range(axes.length)
      .filter((axis) => variant[axis] > 0)
      .flatMap((axis) => range(clocks.length).map((clock) => variant.with(axis, variant[axis] - 1).with(-1, clock)));
  }

  /** For a space too large to scan: from each start, cuts the axes in turn, the largest module first. */
  private async descend(known: readonly Variant[]): Promise<Variant | undefined> {
    const { axes, clocks } = this.grid;
    const fullest = range(clocks.length).map((clock) => [...axes.map(({ most }) => most - 1), clock]);
    const found = [...known];
    for (let variant of [...known, ...fullest]) {
      if (!(await this.judge.verdictOn(variant)).fastEnough) continue;
      for (const axis of range(axes.length).sort((a, b) => axes[b].area - axes[a].area)) {
        variant = await this.cut(variant, axis);
      }
      if (await this.passes(variant)) found.push(variant);
    }
    return leastBy(found, (variant) => this.areaOf(variant));
  }

  private async cut(variant: Variant, axis: number): Promise<Variant> {
    let [low, high] = [0, variant[axis]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((await this.judge.verdictOn(variant.with(axis, middle))).fastEnough) high = middle;
      else low = middle + 1;
    }
    return variant.with(axis, high);
  }

  private async firstPassing(variants: readonly Variant[]): Promise<Variant | undefined> {
    for (const variant of variants) if (await this.passes(variant)) return variant;
    return undefined;
  }

  private async passes(variant: Variant): Promise<boolean> {
    return (await this.judge.verdictOn(variant)).withinLimits;
  }

  private areaOf(variant: Variant): number {
    return unitAreaOf(this.grid, variant);
  }
}

export function searchBorders(grid: Grid, judge: Judge): Promise<Answer> {
  return new BorderSearch(grid, judge).run();
}

// A reported point carries its design, so that a later release can build it. Candidates do not: they are many, and
// travel between threads.
import type { Source } from "../frontend/source.js";
import type { Library } from "../library/library.js";
import type { SavedDesign } from "../synthesize/decisions.js";
import { meaningOf, readDesign } from "../synthesize/design.js";
import { saveDesign } from "../synthesize/saved-design.js";
import type { ExploreOptions } from "./options.js";
import type { Point } from "./report.js";

/** All points share at most two designs: one whose calls overlap, and one whose calls do not. */
export class PointDesigns {
  private readonly designs = new Map<boolean, SavedDesign | undefined>();

  constructor(
    private readonly source: Source,
    private readonly options: ExploreOptions,
    private readonly library: Library,
    /** Where `options.ii` came from the source, only a point's overrides can carry it to its build. */
    private readonly statesInterval: boolean,
  ) {}

  async load({ overrides }: Point): Promise<void> {
    const options = { ...this.options, ...overrides };
    const overlaps = options.ii !== undefined;
    if (this.designs.has(overlaps)) return;
    const read = meaningOf(await readDesign(this.source, options, this.library));
    this.designs.set(overlaps, read && saveDesign(this.source, options, read));
  }

  /** For a point that has been loaded. */
  reported(point: Point): Point {
    const { ii } = { ...this.options, ...point.overrides };
    const design = this.designs.get(ii !== undefined);
    const overrides = this.statesInterval ? { ...point.overrides, ii } : point.overrides;
    return design ? { ...point, overrides, decisions: { ...point.decisions, design } } : point;
  }
}

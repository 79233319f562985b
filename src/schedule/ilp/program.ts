// A mixed-integer linear program, and the one place that calls HiGHS.
import type { Highs, InitOptions, Model, ModelData } from "highs";

export type Term = readonly [column: number, coefficient: number];

export interface SolverLimits {
  /** Of branch-and-bound. */
  readonly nodes: number;
  /** A model with more coefficients than this is not built. */
  readonly coefficients: number;
  readonly seconds?: number;
  /** Polled during the search, with the size of the model. */
  readonly shouldStop?: (coefficients: number) => boolean;
}

interface Solved {
  /** By column, of the best solution found. */
  readonly values: Float64Array | null;
  /** No solution costs less. Infinity when there is none. */
  readonly bound: number;
}

/** Thrown to leave a model half built. */
export class ProgramTooLarge extends Error {}

export function negated(terms: readonly Term[]): Term[] {
  return terms.map(([column, coefficient]) => [column, -coefficient]);
}

let loading: Promise<Highs> | undefined;

async function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, in which the loader lies one level deeper.
  const load = (await import("highs")).default as unknown as (options?: InitOptions) => Promise<Highs>;
  return load();
}

export class Program {
  private readonly cost: number[] = [];
  private readonly colLower: number[] = [];
  private readonly colUpper: number[] = [];
  private readonly integrality: (0 | 1)[] = [];
  private readonly rowUpper: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  constructor(private readonly limits: SolverLimits) {}

  real(least: number, most: number): number {
    this.checkSize();
    this.cost.push(0);
    this.integrality.push(0);
    this.colLower.push(least);
    return this.colUpper.push(most) - 1;
  }

  integer(least: number, most: number): number {
    const column = this.real(least, most);
    this.integrality[column] = 1;
    return column;
  }

  /** Adds to the objective. */
  minimize(terms: readonly Term[]): void {
    for (const [column, coefficient] of terms) this.cost[column] += coefficient;
  }

  atMost(terms: readonly Term[], most: number): void {
    this.addRow(terms, -Infinity, most);
  }

  exactly(terms: readonly Term[], value: number): void {
    this.addRow(terms, value, value);
  }

  /** `known` gives some columns of a solution to start from. */
  async solve(known: readonly Term[] = []): Promise<Solved> {
    const highs = await (loading ??= loadHighs());
    const { nodes, seconds, shouldStop } = this.limits;
    return highs.withModel((model: Model): Solved => {
      model.options.set({ output_flag: false, mip_rel_gap: 0, mip_max_nodes: Math.min(nodes, 2 ** 31 - 1) });
      if (seconds !== undefined && seconds < Infinity) model.options.set("time_limit", Math.max(seconds, 0));
      model.passModel(this.toData());
      if (known.length > 0)
        model.setSolution({ indices: known.map(([column]) => column), values: known.map(([, value]) => value) });
      const { modelStatus } = model.run({
        [highs.constants.callbackType.mipInterrupt]: (event): undefined => {
          if (shouldStop?.(this.indices.length)) event.interrupt();
        },
      });
      const { infeasible, unboundedOrInfeasible } = highs.constants.modelStatus;
      if (modelStatus === infeasible || modelStatus === unboundedOrInfeasible) return { values: null, bound: Infinity };
      const found = model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible;
      const bound = Number(model.info.get("mip_dual_bound"));
      return { values: found ? model.getSolution().colValue : null, bound: Number.isFinite(bound) ? bound : -Infinity };
    });
  }

  private addRow(terms: readonly Term[], least: number, most: number): void {
    for (const [column, coefficient] of terms) {
      if (coefficient === 0) continue;
      this.indices.push(column);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(least);
    this.rowUpper.push(most);
    this.checkSize();
  }

  private checkSize(): void {
    if (this.indices.length + this.cost.length > this.limits.coefficients) throw new ProgramTooLarge();
  }

  private toData(): ModelData {
    const { cost, colLower, colUpper, rowLower, rowUpper, integrality, starts, indices, values } = this;
    const size = { numCols: cost.length, numRows: rowLower.length };
    const matrix = { format: "csr" as const, ...size, starts, indices, values };
    return { ...size, colCost: cost, colLower, colUpper, rowLower, rowUpper, integrality, matrix };
  }
}

// What the views draw. Each type has the shape of the GraphQL type that it names, so a query's answer fits as it is.
// Times are in nanoseconds. Enum values may be in either letter case.

export interface Named {
  readonly name: string;
}

interface OperationRef {
  readonly id: string;
}

interface BlockRef {
  readonly index: number;
}

/** `ScheduledOperation`. */
export interface DrawnOperation extends OperationRef {
  readonly kind: string;
  readonly name?: string | null;
  readonly width: number;
  readonly start: number;
  readonly cycles: number;
  readonly block: BlockRef;
  readonly predecessors: readonly OperationRef[];
  readonly module: Named & { readonly pipelined?: boolean };
  /** Without one, the operations of a module share as few columns as they can. */
  readonly unit?: Named | null;
  /** Of a load or a store: the memory among whose `operations` it is. */
  readonly memory?: Named | null;
  readonly location?: { readonly line: number } | null;
}

/** `ScheduledBlock`. */
export interface DrawnBlock extends Named {
  /** Tells blocks of one name apart. */
  readonly title?: string;
  readonly start: number;
  readonly steps: number;
  readonly ii?: number | null;
}

/** A loop, by the indices of its blocks, or a function, by the ids of its operations, that is drawn as one item. */
export interface Fold {
  readonly id: string;
  readonly title: string;
  readonly blocks?: readonly number[];
  readonly operations?: readonly string[];
}

export interface Foldable {
  readonly blocks: readonly DrawnBlock[];
  readonly operations?: readonly DrawnOperation[];
  /** Where two overlap, the first counts. */
  readonly folds?: readonly Fold[];
}

/** `Schedule`. */
export interface DrawnSchedule extends Foldable {
  readonly operations: readonly DrawnOperation[];
}

export interface ScheduleInput extends DrawnSchedule {
  /** `Hardware.states`: one for each step of each block. */
  readonly states?: readonly Named[];
  /** The ids of the operations to mark as pinned. */
  readonly pinned?: readonly string[];
}

/** `Lifetime`. */
export interface DrawnLifetime {
  readonly key: string;
  readonly value: string;
  readonly betweenCalls: boolean;
  readonly producers: readonly OperationRef[];
  readonly spans: readonly { readonly block: BlockRef; readonly start: number; readonly steps: number }[];
}

interface Sized extends Named {
  readonly width: number;
}

/** With `operations`, each memory has a row for its loads and stores. */
export interface LifetimesInput extends Foldable {
  readonly registers: readonly (Sized & { readonly lifetimes: readonly DrawnLifetime[] })[];
  readonly states?: readonly Named[];
}

/** `Component`. A port goes by its `hdlName`. */
export interface ComponentRef extends Named {
  readonly hdlName?: string;
}

/** `PathElement`. */
export interface DrawnPathElement extends Named {
  readonly kind: string;
  readonly delay: number;
}

interface Performer extends Sized {
  readonly operations: readonly OperationRef[];
}

/** `Binding`, with `Hardware.ports` and `TimingEstimate.criticalPath`. */
export interface DatapathInput {
  readonly units: readonly (Performer & { readonly kinds: readonly string[] })[];
  readonly registers: readonly (Sized & { readonly values: readonly string[] })[];
  readonly multiplexers: readonly Sized[];
  readonly memories: readonly (Performer & { readonly size: number })[];
  readonly links: readonly { readonly from: ComponentRef; readonly to: ComponentRef; readonly bits: number }[];
  readonly ports: readonly (Sized & { readonly hdlName: string; readonly direction: string })[];
  readonly criticalPath: readonly DrawnPathElement[];
  /** The name of a component. Only it is drawn, with what it is wired to. */
  readonly around?: string;
}

/** `State`. */
export interface DrawnState extends Named {
  readonly actions: readonly string[];
  readonly successors: readonly Named[];
  readonly finishes: boolean;
  /** They label the arrows. */
  readonly branches?: readonly { readonly condition: string; readonly target?: Named | null }[];
}

export interface StatesInput {
  readonly states: readonly DrawnState[];
  /** With it, each state lists its operations in `data-operations`. */
  readonly schedule?: DrawnSchedule;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** `LayoutRegion` or `LayoutBlock`. */
export interface DrawnRegion extends Box, Named {
  readonly kind: string;
}

/** `LayoutEstimate`: in µm, from the lower left corner. */
export interface FloorplanInput {
  readonly width: number;
  readonly height: number;
  readonly blocks: readonly (DrawnRegion & { readonly regions: readonly DrawnRegion[] })[];
  readonly channels: readonly Box[];
}

/** `Estimate`. */
export interface BreakdownInput {
  readonly areaUnit?: string | null;
  readonly area: { readonly components: readonly (Named & { readonly kind: string; readonly area: number })[] };
  readonly timing: { readonly criticalPath: readonly DrawnPathElement[]; readonly criticalPathCycles: number };
}

export interface ClockCurveInput {
  /** What `value` is, with its unit: "execution time (ns)" or "utilisation (%)". */
  readonly label: string;
  /** `kept: false` draws a point faintly. */
  readonly points: readonly { readonly clock: number; readonly value: number; readonly kept?: boolean }[];
  /** The clock of the solution. */
  readonly clock?: number | null;
}

export interface Coordinates {
  readonly x: number;
  readonly y: number;
}

export interface ParetoPoint extends Coordinates {
  readonly id: string;
  /** For its tooltip. */
  readonly note?: string;
  readonly best?: boolean;
  /** It has left the front, and is drawn faintly. */
  readonly beaten?: boolean;
  readonly measured?: Coordinates | null;
}

export interface ParetoInput {
  /** With their units. */
  readonly xLabel: string;
  readonly yLabel: string;
  readonly points: readonly ParetoPoint[];
}

// Which paths may take longer than a cycle. An exception names a source, the units crossed and an end, and so also
// matches paths that cross further units. It gets the fewest cycles of all the used paths that it matches, which makes
// it safe whichever of several matching exceptions a tool prefers.
import type { NetId } from "../../rtl/wire.js";
import { groupBy, obtain, unique } from "../../support/collections.js";
import type { Origin, Point, PointGraph } from "./points.js";
import type { Route, Transfer } from "./transfers.js";

export interface Exception {
  /** Empty for any. */
  readonly sources: readonly Point[];
  readonly crossed: readonly Point[];
  readonly ends: readonly Point[];
  /** Infinity for a path that no state uses. */
  readonly cycles: number;
  /** It must win over a tighter exception that names fewer units. */
  readonly overrides: boolean;
}

type Logic = Extract<Origin, { kind: "logic" }>;

interface Grant extends Pick<Exception, "cycles" | "overrides"> {
  readonly source: Point;
  readonly end: Point;
}

/** Bounds the size of the file and the time to make it. */
const MOST_PAIRS = 200_000;
const MOST_ROUTES = 1000;

function isWithin(part: Route, whole: Route): boolean {
  return whole.reduce((found, net) => found + Number(part[found] === net), 0) === part.length;
}

function isNamed({ pins, cells }: Point): boolean {
  return pins.length > 0 || cells !== undefined;
}

/** What is joined to what with only multiplexers between. */
class Wiring {
  readonly logic = new Map<NetId, Logic>();
  private readonly readers = new Map<NetId, NetId[]>();
  private readonly takers = new Map<NetId, Point[]>();

  constructor(private readonly graph: PointGraph) {
    graph.origins.forEach((origin, net) => {
      if (origin.kind !== "logic") return;
      this.logic.set(net, origin);
      for (const input of this.behind(origin.inputs)) obtain(this.readers, input, () => []).push(net);
    });
    for (const end of graph.ends.filter(isNamed))
      for (const input of this.behind(end.inputs)) obtain(this.takers, input, () => []).push(end);
  }

  pointOf(net: NetId): Point {
    return (this.graph.origins[net] as Logic).point;
  }

  extensions(route: Route): Route[] {
    const next = route.length === 0 ? [...this.logic.keys()] : (this.readers.get(route[route.length - 1]) ?? []);
    return next.filter((net) => !route.includes(net)).map((net) => [...route, net]);
  }

  /** The sources and ends that a route joins. */
  pairs(route: Route): [source: Point, end: Point][] {
    if (route.length === 0) {
      const slowEnds = this.graph.ends.filter((end) => end.slow && isNamed(end));
      return slowEnds.flatMap((end) => this.sources(end.inputs).map((source): [Point, Point] => [source, end]));
    }
    const { inputs, inner } = this.graph.origins[route[0]] as Logic;
    const ends = this.takers.get(route[route.length - 1]) ?? [];
    const sources = [...this.sources(inputs), ...(inner ? [inner] : [])];
    return sources.flatMap((source) => ends.map((end): [Point, Point] => [source, end]));
  }

  private sources(nets: readonly NetId[]): Point[] {
    const origins = this.behind(nets).map((net) => this.graph.origins[net]);
    return origins
      .flatMap((from) => (from.kind === "source" || from.kind === "control" ? [from.point] : []))
      .filter(isNamed);
  }

  private behind(nets: readonly NetId[]): NetId[] {
    return unique(
      nets.flatMap((net) => {
        const origin = this.graph.origins[net];
        return origin.kind === "multiplexer" ? this.behind([origin.select, ...origin.choices.flat()]) : [net];
      }),
    );
  }
}

class PairTable<Value> {
  private readonly rows = new Map<Point, Map<Point, Value[]>>();

  at(source: Point, end: Point): Value[] {
    const row = obtain(this.rows, source, () => new Map());
    return obtain(row, end, () => []);
  }
}

/** Sources that reach the same ends in the same time share a line, unless they are named in different ways. */
function merged(grants: readonly Grant[], crossed: readonly Point[]): Exception[] {
  const numbers = new Map<Point, number>();
  const numberOf = (point: Point): number => obtain(numbers, point, () => numbers.size);
  const terms = ({ cycles, overrides }: Grant): string => [cycles, overrides].join();
  const rows = [...groupBy(grants, (grant) => `${numberOf(grant.source)} ${terms(grant)}`).values()];
  const alike = groupBy(rows, (row) =>
    [row[0].source.cells, terms(row[0]), row.map(({ end }) => numberOf(end))].join(),
  );
  return [...alike.values()].map((group) => ({
    sources: group.map(([{ source }]) => source),
    crossed,
    ends: group[0].map(({ end }) => end),
    cycles: group[0][0].cycles,
    overrides: group[0][0].overrides,
  }));
}

/** No path is given more than `longest` cycles. `complete` is false when some paths were left at one for want of room. */
export function exceptionsOf(
  graph: PointGraph,
  transfers: readonly Transfer[],
  longest: number,
): { exceptions: Exception[]; complete: boolean } {
  const wiring = new Wiring(graph);
  const usedRoutes = [...groupBy(transfers, ({ route }) => route.join()).values()].map(([{ route }]) => route);
  /** By a net that they cross, or null for all. */
  const used = new Map<NetId | null, PairTable<Transfer>>();
  const usedAcross = (net: NetId | null): PairTable<Transfer> => obtain(used, net, () => new PairTable());
  for (const transfer of transfers) {
    for (const net of [null, ...transfer.route]) usedAcross(net).at(transfer.source, transfer.end).push(transfer);
  }
  const routesAcross = new Map<NetId, Route[]>();
  for (const route of usedRoutes) for (const net of route) obtain(routesAcross, net, () => []).push(route);
  const granted = new PairTable<{ route: Route; cycles: number }>();

  const grant = (route: Route, source: Point, end: Point): Grant => {
    const matched = usedAcross(route.at(0) ?? null)
      .at(source, end)
      .filter((transfer) => isWithin(route, transfer.route));
    const cycles = matched.reduce((least, transfer) => Math.min(least, transfer.cycles, longest), Infinity);
    const earlier = granted.at(source, end);
    const overrides =
      cycles < Infinity && earlier.some((other) => other.cycles < cycles && isWithin(other.route, route));
    if (cycles > 1) earlier.push({ route, cycles });
    return { source, end, cycles, overrides };
  };

  const exceptions = graph.paced.map(({ cells, cycles }): Exception => {
    const inner = [{ pins: [], cells }];
    return { sources: inner, crossed: [], ends: inner, cycles, overrides: false };
  });
  // Shorter routes come first, and the loop reaches those that it adds.
  const routes: Route[] = [[]];
  let [pairsLeft, routesLeft] = [MOST_PAIRS, MOST_ROUTES];
  for (const route of routes) {
    if (pairsLeft < 0 || routesLeft < 0) return { exceptions, complete: false };
    if (route.length > 1) routesLeft--;
    const crossed = route.map((net) => wiring.pointOf(net));
    if (route.length > 1 && !routesAcross.get(route[0])?.some((whole) => isWithin(route, whole))) {
      exceptions.push({ sources: [], crossed, ends: [], cycles: Infinity, overrides: false });
      continue;
    }
    routes.push(...wiring.extensions(route));
    const grants = wiring.pairs(route).map(([source, end]) => grant(route, source, end));
    pairsLeft -= grants.length;
    exceptions.push(
      ...merged(
        grants.filter(({ cycles }) => cycles > 1),
        crossed,
      ),
    );
  }
  return { exceptions, complete: true };
}

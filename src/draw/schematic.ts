// Places parts in columns and wires them at right angles. Each column has a channel of upright tracks on its left, and
// a net that must reach another channel crosses above the parts on its way back, and below them on its way on.
import { groupBy, maxOf, range, sumOf } from "../support/collections.js";
import type { Size } from "./graph.js";
import type { Box, Coordinates } from "./inputs.js";
import { lanesOf } from "./lanes.js";
import { MARGIN } from "./svg.js";

/** Outputs lie on this grid and inputs halfway between, so that no two wires can run into each other. */
const PIN_PITCH = 8;
const TRACK_PITCH = 6;
const CHANNEL_MARGIN = 14;
const GAP = PIN_PITCH;
/** A short column is centred on the others, but starts within this distance of the top. */
const MOST_INDENT = 12 * PIN_PITCH;

export interface Part {
  readonly name: string;
  readonly column: number;
  readonly width: number;
  /** The part in the next column that this one sits beside. */
  readonly beside?: string;
}

export interface Wire {
  readonly from: string;
  readonly to: string;
}

interface Schematic extends Size {
  readonly boxes: ReadonlyMap<string, Box>;
  /** By wire. */
  readonly routes: readonly (readonly Coordinates[])[];
}

interface Placed extends Part {
  readonly y: number;
  readonly height: number;
}

/** A wire by the channels and heights of its ends. */
interface Span {
  readonly net: string;
  readonly source: Placed;
  readonly sink: Placed;
  readonly fromY: number;
  readonly toY: number;
}

function snap(length: number, pitch: number): number {
  return Math.ceil(length / pitch) * pitch;
}

/** Stacks each column, with room for the parts that sit beside another, and centres it. */
function stack(parts: readonly Part[], heightOf: (part: Part) => number): Placed[] {
  const besides = groupBy(parts, ({ beside }) => beside);
  const total = (own: readonly Part[], height: (part: Part) => number): number => sumOf(own, (it) => height(it) + GAP);
  const rowHeight = (part: Part): number =>
    Math.max(heightOf(part), total(besides.get(part.name) ?? [], heightOf) - GAP);
  const columns = [...groupBy(besides.get(undefined) ?? [], ({ column }) => column).values()];
  const tallest = maxOf(columns, (column) => total(column, rowHeight));
  const run = (own: readonly Part[], top: number, room: number, height: (part: Part) => number): Placed[] => {
    let y = top + Math.floor((room - total(own, height)) / 2 / PIN_PITCH) * PIN_PITCH;
    return own.map((part) => ({ ...part, height: height(part), y: (y += height(part) + GAP) - height(part) - GAP }));
  };
  return columns
    .flatMap((column) => run(column, 0, Math.min(tallest, total(column, rowHeight) + 2 * MOST_INDENT), rowHeight))
    .flatMap((row) => [
      ...run([row], row.y, row.height + GAP, heightOf),
      ...run(besides.get(row.name) ?? [], row.y, row.height + GAP, heightOf),
    ]);
}

function spansOf(placed: readonly Placed[], wires: readonly Wire[]): Span[] {
  const byName = new Map(placed.map((part) => [part.name, part]));
  const part = (name: string): Placed => byName.get(name) as Placed;
  const into = groupBy(
    [...wires].sort((a, b) => part(a.from).y - part(b.from).y),
    ({ to }) => to,
  );
  return wires.map((wire) => {
    const [source, sink, all] = [part(wire.from), part(wire.to), into.get(wire.to) ?? []];
    const pin = Math.floor(((all.indexOf(wire) + 0.5) / all.length) * (sink.height / PIN_PITCH));
    const [fromY, toY] = [source.y + source.height / 2, sink.y + (pin + 0.5) * PIN_PITCH];
    return { net: wire.from, source, sink, fromY, toY };
  });
}

function crossingOf({ source, sink }: Span): "above" | "below" | null {
  if (sink.column === source.column + 1) return null;
  return sink.column <= source.column ? "above" : "below";
}

/** By net, the track that it gets among those that `extentsOf` says it needs. */
function tracksOf(spans: readonly Span[], extentsOf: (span: Span) => number[], gap: number): Map<string, number> {
  const nets = [...groupBy(spans, ({ net }) => net)]
    .map(([net, own]) => ({ net, reach: own.flatMap(extentsOf) }))
    .filter(({ reach }) => reach.length > 0);
  const lanes = lanesOf(nets, ({ reach }) => [Math.min(...reach), Math.max(...reach) + gap]);
  return new Map(lanes.flatMap((lane, track) => lane.map(({ net }) => [net, track])));
}

function channelTracks(spans: readonly Span[], channel: number): Map<string, number> {
  const heights = (span: Span): number[] => {
    const pins = [
      ...(span.source.column + 1 === channel ? [span.fromY] : []),
      ...(span.sink.column === channel ? [span.toY] : []),
    ];
    const crossing = pins.length > 0 && crossingOf(span);
    return crossing ? [crossing === "above" ? -Infinity : Infinity, ...pins] : pins;
  };
  return tracksOf(spans, heights, GAP);
}

function trackCount(tracks: ReadonlyMap<string, number>): number {
  return maxOf(tracks.values(), (track) => track + 1);
}

/** Every wire joins two of the parts. Where a part has more than `mostPins` inputs, they share pins. */
export function layOutSchematic(parts: readonly Part[], wires: readonly Wire[], mostPins: number): Schematic {
  const into = groupBy(wires, ({ to }) => to);
  const pinsOf = ({ name }: Part): number => Math.min(into.get(name)?.length ?? 1, mostPins);
  const placed = stack(parts, (part) => snap(pinsOf(part), 2) * PIN_PITCH);
  const spans = spansOf(placed, wires);
  const [above, below] = ["above", "below"].map((side) =>
    tracksOf(spans, (span) => (crossingOf(span) === side ? [span.source.column + 1, span.sink.column] : []), 1),
  );
  const top = MARGIN + trackCount(above) * TRACK_PITCH + GAP;
  const bottom = top + maxOf(placed, ({ y, height }) => y + height) + 2 * GAP;

  let right = MARGIN;
  const columns = range(maxOf(parts, ({ column }) => column) + 2).map((column) => {
    const tracks = channelTracks(spans, column);
    const channel = right + CHANNEL_MARGIN;
    const x = tracks.size > 0 ? channel + (trackCount(tracks) - 1) * TRACK_PITCH + CHANNEL_MARGIN : right;
    right = x + maxOf(parts, (part) => (part.column === column ? part.width : 0));
    return { x, width: right - x, trackOf: (net: string): number => channel + (tracks.get(net) ?? 0) * TRACK_PITCH };
  });
  const boxOf = ({ column, y, height }: Placed): Box => {
    const { x, width } = columns[column];
    return { x, y: top + y, width, height };
  };
  const routes = spans.map((span) => {
    const { net, source, sink } = span;
    const [out, back] = [columns[source.column + 1].trackOf(net), columns[sink.column].trackOf(net)];
    const [fromY, toY, crossing] = [top + span.fromY, top + span.toY, crossingOf(span)];
    const [edge, tracks] = crossing === "above" ? [MARGIN, above] : [bottom, below];
    const overY = edge + (tracks.get(net) ?? 0) * TRACK_PITCH;
    const { x, width } = boxOf(source);
    const over = crossing ? [out, back].map((track) => ({ x: track, y: overY })) : [];
    return [
      { x: x + width, y: fromY },
      { x: out, y: fromY },
      ...over,
      { x: back, y: toY },
      { x: boxOf(sink).x, y: toY },
    ];
  });
  const height = bottom + trackCount(below) * TRACK_PITCH + GAP;
  return { width: right + MARGIN, height, boxes: new Map(placed.map((part) => [part.name, boxOf(part)])), routes };
}

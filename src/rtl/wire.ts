import { constantBits, resizeBits } from "../ir/bits.js";

/** An index into `Netlist.nets`. */
export type NetId = number;

export type Bit = 0 | 1 | { readonly net: NetId; readonly index: number };

/** Any arrangement of bits, least significant first. Casts and constant shifts are only this. */
export type Wire = readonly Bit[];

/** A stretch of a wire that HDL can write as one term. */
export type WirePart =
  | { readonly kind: "constant"; readonly width: number; readonly value: bigint }
  | { readonly kind: "range"; readonly width: number; readonly net: NetId; readonly low: number }
  /** One bit several times: a sign extension. */
  | { readonly kind: "repeat"; readonly width: number; readonly net: NetId; readonly index: number };

export function netWire(net: NetId, width: number): Wire {
  return Array.from({ length: width }, (_, index) => ({ net, index }));
}

export function constantWire(value: bigint, width: number): Wire {
  return constantBits(value, width);
}

/** Truncates, or extends by the sign where the value has one. */
export function resizeWire(wire: Wire, signed: boolean, width: number, offset = 0): Wire {
  return resizeBits(wire, signed, width, offset);
}

/** Each once, in the order of their first bits. */
export function netsOf(wire: Wire): NetId[] {
  const nets = new Set<NetId>();
  for (const bit of wire) if (typeof bit !== "number") nets.add(bit.net);
  return [...nets];
}

export function sameBit(a: Bit, b: Bit): boolean {
  return typeof a === "number" || typeof b === "number" ? a === b : a.net === b.net && a.index === b.index;
}

/** Splits a wire into the fewest simple parts, most significant first. */
export function partsOf(wire: Wire): WirePart[] {
  const parts: WirePart[] = [];
  for (let at = 0; at < wire.length;) {
    const first = wire[at];
    const runOf = (continues: (bit: Bit, step: number) => boolean): number => {
      let width = 1;
      while (at + width < wire.length && continues(wire[at + width], width)) width++;
      return width;
    };
    let part: WirePart;
    if (typeof first === "number") {
      const width = runOf((bit) => typeof bit === "number");
      const value = wire.slice(at, at + width).reduceRight((high, bit) => (high << 1n) | (bit === 1 ? 1n : 0n), 0n);
      part = { kind: "constant", width, value };
    } else {
      const copies = runOf((bit) => sameBit(bit, first));
      const width = runOf((bit, step) => sameBit(bit, { net: first.net, index: first.index + step }));
      part =
        copies > 1
          ? { kind: "repeat", width: copies, ...first }
          : { kind: "range", width, net: first.net, low: first.index };
    }
    parts.push(part);
    at += part.width;
  }
  return parts.reverse();
}

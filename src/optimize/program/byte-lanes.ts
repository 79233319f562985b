// Reads and writes a scalar at any offset in bytes that are kept as lanes of words.
import { constant, type Value } from "../../ir/builder.js";
import { type ProgramBuilder, TRUE } from "../../ir/program-builder.js";
import type { ScalarShape } from "../../ir/shape.js";
import { BIT, unsignedType } from "../../ir/types.js";
import { maxOf, range } from "../../support/collections.js";
import type { Alignment } from "../analysis/targets.js";
import { INDEX } from "./pointers.js";
import { loadWord, type Storage, storeWord } from "./storage.js";

/** The remainders by `divisor`, a power of two, that a number with this alignment can have. */
function remaindersOf({ modulus, residue }: Alignment, divisor: number): number[] {
  const step = Math.min(modulus, divisor);
  return range(divisor / step).map((at) => (residue % step) + at * step);
}

export class ByteAccess {
  private readonly word: Value;
  /** The bits of the first word that come before the scalar, and the values that this can have. */
  private readonly skipped: Value;
  private readonly skips: readonly number[];
  private readonly wordBits: number;
  private readonly count: number;

  constructor(
    private readonly builder: ProgramBuilder,
    private readonly storage: Storage & { readonly kind: "bytes" },
    offset: Value,
    private readonly alignment: Alignment,
    private readonly shape: ScalarShape,
  ) {
    const { wordSize } = storage;
    const [shift, bit] = [Math.log2(wordSize), shape.bit ?? 0];
    const isRegular = Number.isInteger(shift);
    const size = constant(BigInt(wordSize), INDEX);
    this.wordBits = 8 * wordSize;
    this.word = isRegular ? builder.slice(offset, shift, INDEX) : builder.compute("div", [offset, size], INDEX);
    this.skips = (isRegular ? remaindersOf(alignment, wordSize) : range(wordSize)).map((bytes) => 8 * bytes + bit);
    const bytes = (): Value =>
      isRegular ? builder.cast(offset, unsignedType(shift)) : builder.compute("rem", [offset, size], unsignedType(8));
    const type = unsignedType(11);
    this.skipped =
      this.skips.length === 1
        ? constant(BigInt(this.skips[0]), type)
        : builder.concat([bytes(), constant(BigInt(bit), unsignedType(3))], type);
    this.count = Math.ceil((maxOf(this.skips, (skip) => skip) + this.width) / this.wordBits);
  }

  load(): Value {
    const { builder } = this;
    const words = this.rows().flatMap(([first, count]) => this.loadRow(first, count));
    const joined = builder.concat(words.toReversed(), unsignedType(this.count * this.wordBits));
    return builder.compute("shr", [joined, this.skipped], this.shape.type);
  }

  store(value: Value, enable: Value): void {
    const { builder, wordBits, width } = this;
    const [all, word] = [unsignedType(this.count * wordBits), unsignedType(wordBits)];
    const [data, mask] = [builder.cast(value, unsignedType(width)), constant(-1n, unsignedType(width))].map((bits) =>
      builder.compute("shl", [bits, this.skipped], all),
    );
    for (const [first, count] of this.rows()) {
      const isWhole = (at: number): boolean =>
        this.skips.every((skip) => skip <= at * wordBits && skip + width >= (at + 1) * wordBits);
      const places = range(count).map((at) => first + at);
      const old = places.every(isWhole) ? [] : this.loadRow(first, count);
      const words = places.map((at): [Value, Value] => {
        const [bits, covered] = [data, mask].map((whole) => builder.slice(whole, at * wordBits, word));
        if (isWhole(at)) return [bits, enable];
        const kept = builder.compute("and", [old[at - first], builder.compute("not", [covered], word)], word);
        const isTouched = this.skips.every((skip) => skip + width > at * wordBits) ? TRUE : builder.truth(covered);
        return [builder.compute("or", [kept, bits], word), builder.and(enable, isTouched)];
      });
      this.storeRow(first, words);
    }
  }

  /** A bit-field changes only its own bits. Any other scalar fills its bytes. */
  private get width(): number {
    return this.shape.bit === undefined ? 8 * this.shape.size : this.shape.type.width;
  }

  /** The words in runs that the lanes can give at once. */
  private rows(): [first: number, count: number][] {
    const { length } = this.storage.lanes;
    return range(Math.ceil(this.count / length)).map((row) => [
      row * length,
      Math.min(length, this.count - row * length),
    ]);
  }

  /** The lanes that the first word can be in. */
  private starts(): number[] {
    const { lanes, wordSize } = this.storage;
    const { modulus, residue } = this.alignment;
    return remaindersOf(
      { modulus: Math.max(1, modulus / wordSize), residue: Math.floor(residue / wordSize) },
      lanes.length,
    );
  }

  /** Chooses by the lane of the first word. Nothing stands for a value that does not matter. */
  private byStart(valueOf: (start: number) => Value | undefined): Value {
    const { builder } = this;
    const options = this.starts().flatMap((start) =>
      valueOf(start) ? [[start, valueOf(start) as Value] as const] : [],
    );
    return options.slice(1).reduce((other, [start, value]) => {
      const lane = builder.cast(this.word, unsignedType(Math.log2(this.storage.lanes.length)));
      return builder.select(
        builder.compute("eq", [lane, constant(BigInt(start), lane.type)], BIT),
        value,
        other,
        value.type,
      );
    }, options[0][1]);
  }

  /** Which of a run's words is in a lane. */
  private positionIn(lane: number, start: number): number {
    const { length } = this.storage.lanes;
    return (lane - start + length) % length;
  }

  /** The row of a lane that holds one of `count` words from `first` on, or nothing if none can be in it. */
  private rowIn(lane: number, first: number, count: number): Value | undefined {
    const { builder } = this;
    const { length } = this.storage.lanes;
    const starts = this.starts().filter((start) => this.positionIn(lane, start) < count);
    if (starts.length === 0) return undefined;
    const ahead = first + (starts.some((start) => start > lane) ? length - 1 - lane : 0);
    return builder.slice(
      builder.compute("add", [this.word, constant(BigInt(ahead), INDEX)], INDEX),
      Math.log2(length),
      INDEX,
    );
  }

  private loadRow(first: number, count: number): Value[] {
    const { builder } = this;
    const { lanes } = this.storage;
    const loaded = lanes.map((bank, lane) => {
      const row = this.rowIn(lane, first, count);
      return row && builder.cast(loadWord(builder, bank, row), unsignedType(this.wordBits));
    });
    return range(count).map((at) => this.byStart((start) => loaded[(start + at) % lanes.length]));
  }

  private storeRow(first: number, words: readonly (readonly [value: Value, enable: Value])[]): void {
    this.storage.lanes.forEach((bank, lane) => {
      const row = this.rowIn(lane, first, words.length);
      if (!row) return;
      const value = this.byStart((start) => words.at(this.positionIn(lane, start))?.[0]);
      const enable = this.byStart((start) => words.at(this.positionIn(lane, start))?.[1] ?? constant(0n, BIT));
      storeWord(this.builder, bank, row, value, enable);
    });
  }
}

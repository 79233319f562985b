// `__builtin_add_overflow` and its kin: the result wraps into its place, and the call says whether it fitted.
import { BIT } from "../../ir/types.js";
import { checkLimit } from "../limits.js";
import { asInteger, integer } from "./arithmetic.js";
import type { Context, Operand } from "./context.js";
import { dereference, store } from "./places.js";
import { BOOL, integerType } from "./types.js";

const KINDS = ["add", "sub", "mul"] as const;
type Kind = (typeof KINDS)[number];

export const OVERFLOW_FUNCTIONS: ReadonlyMap<string, Kind> = new Map(
  KINDS.map((kind) => [`__builtin_${kind}_overflow`, kind]),
);

export function applyChecked(context: Context, kind: Kind, [left, right, result]: readonly Operand[]): Operand {
  const { builder } = context;
  const [a, b] = [asInteger(context, left), asInteger(context, right)];
  const place = dereference(context, result);
  if (place.type.kind !== "integer" || place.type.isConst)
    throw context.error("type-mismatch", "the last argument must point to an integer that is not const");
  const needed = kind === "mul" ? a.type.width + b.type.width : Math.max(a.type.width, b.type.width) + 1;
  const wide = integerType(Math.max(needed, place.type.width) + 1, true);
  checkLimit("width", wide.width, context.location);
  const exact = builder.compute(kind, [builder.cast(a.value, wide), builder.cast(b.value, wide)], wide);
  const kept = asInteger(context, store(context, place, integer(context, exact, wide)));
  return integer(context, builder.compute("ne", [builder.cast(kept.value, wide), exact], BIT), BOOL);
}

import { obtain } from "../../support/collections.js";
import type { SourceLocation } from "../../support/errors.js";
import type { Process, Statement } from "./ast.js";
import type { Cell } from "./context.js";
import { unsupported } from "./lexer.js";
import type { Leaf } from "./places.js";

/** Undefined for an architecture's only process. */
type Driver = Statement | Process | undefined;

interface Claim {
  readonly leaf: Leaf;
  readonly location?: SourceLocation;
}

/** A part that is chosen at run time could be any. */
function overlap(a: Leaf, b: Leaf): boolean {
  if (a.index.constant !== undefined && b.index.constant !== undefined && a.index.constant !== b.index.constant)
    return false;
  const [lowA, lowB] = [a.offset?.constant, b.offset?.constant];
  if (lowA === undefined || lowB === undefined) return true;
  return lowA - lowB < b.word.width && lowB - lowA < a.word.width;
}

/** Who assigns which parts of the signals. */
export class Drivers {
  private readonly claims = new Map<Cell, Map<Driver, Claim[]>>();

  claim(driver: Driver, leaf: Leaf, location: SourceLocation | undefined): void {
    const claims = obtain(this.claims, leaf.storage, () => new Map());
    for (const [other, claimed] of claims) {
      if (other !== driver && claimed.some((claim) => overlap(claim.leaf, leaf)))
        throw unsupported("a signal with several drivers", location, "assign it in one place");
    }
    obtain(claims, driver, () => []).push({ leaf, location });
  }

  claimsOf(driver: Driver): Claim[] {
    return [...this.claims.values()].flatMap((claims) => claims.get(driver) ?? []);
  }

  of(cell: Cell): Driver[] {
    return [...(this.claims.get(cell)?.keys() ?? [])];
  }
}

// Loops are rotated: tested once before they start and then at the bottom, so a simple one is a single block.
import { descendants, type Loop, namedObject, type Syntax } from "./ast.js";
import { branchOn } from "./conditions.js";
import type { Context } from "./context.js";
import { lowerValue } from "./expressions.js";
import { loopHintsOf, probabilityOf } from "./hints.js";
import { casesIn, frameOf, lowerStatement } from "./statements.js";

/** Picks the variables that none of these nodes assigns. */
export function unchangedBy(context: Context, nodes: readonly Syntax[]): (variable: number) => boolean {
  const changed = new Set(nodes.map((node) => (node.kind === "assign" ? namedObject(node.left) : undefined)));
  return (variable) => {
    const declaration = context.declarations.get(variable);
    return declaration !== undefined && !changed.has(declaration);
  };
}

export function lowerLoop(context: Context, loop: Loop): void {
  const { builder } = context;
  const { keyword, condition, step } = loop;
  const { labels, unchanged } = frameOf(context);
  const [end, header, next] = ["end", "body", "next"].map((part) => builder.block(`${keyword}_${part}`));
  const test = (probability?: number): void => {
    if (condition) branchOn(context, condition, header, end, probability);
    else builder.jump(header);
  };
  if (keyword === "do") builder.jump(header);
  else test();
  const nodes = descendants(loop);
  context.charge(nodes.length >> 3);
  const hasSideEntry = casesIn(loop).length > 0 || nodes.some((node) => node.kind === "label" && labels.has(node.name));
  if (hasSideEntry) builder.enterAnyway(header, unchanged);
  else builder.enterLoop(header, unchangedBy(context, nodes));
  context.within({ break: end, continue: next }, () => lowerStatement(context, loop.body));
  builder.jump(next);
  builder.enter(next);
  if (step) lowerValue(context, step);
  // A pragma may name a constant that the body declares.
  const entries = header.predecessors.length;
  test(probabilityOf(context, loop.pragmas));
  if (header.reachable && header.predecessors.length === entries) {
    for (const { name, location } of loop.pragmas)
      context.program.note("ignored-pragma", `'#pragma ${name}' has no effect: its loop never repeats`, location);
  }
  header.loop = loopHintsOf(context, loop);
  builder.enter(end);
}

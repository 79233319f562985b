// What can be known about a loop before it is lowered.
import { descendants, type Expression, type Loop, type ObjectDeclaration, type Syntax } from "./ast.js";
import { lowerTruth } from "./conditions.js";
import type { Context } from "./context.js";
import { lowerValue } from "./expressions.js";
import { objectOf } from "./initializers.js";
import { leavesOf } from "./places.js";

/** The largest loop that is unrolled without being asked. */
const SMALL = { trips: 16, syntaxNodes: 640, arrayWords: 32 };

function namedObject(node: Syntax): ObjectDeclaration[] {
  return node.kind === "name" && node.declaration.kind === "object" ? [node.declaration] : [];
}

/** The objects that some code assigns by name, or takes the address of. */
function changedIn(nodes: readonly Syntax[]): Set<ObjectDeclaration> {
  return new Set(
    nodes.flatMap((node) => {
      if (node.kind === "assign") return namedObject(node.left);
      return node.kind === "address" ? namedObject(node.operand) : [];
    }),
  );
}

/** Picks the variables that `code` is sure to leave alone. */
export function unchangedBy(context: Context, code: Syntax): (variable: number) => boolean {
  const changed = changedIn(descendants(code));
  return (variable) => {
    const declaration = context.unaliased.get(variable);
    return declaration !== undefined && !changed.has(declaration);
  };
}

/** The trips of a loop that starts here, if its test and step alone decide them and they are at most `most`. */
export function countTrips(context: Context, loop: Loop, most: number): number | undefined {
  const { condition, step, body } = loop;
  if (!condition || loop.keyword === "do") return undefined;
  const control = [condition, step].flatMap((part) => (part ? descendants(part) : []));
  const unchanged = unchangedBy(context, body);
  const isPrivate = (declaration: ObjectDeclaration): boolean => {
    const storage = context.objects.get(declaration)?.storage;
    const variable = storage?.kind === "pointer" ? storage.index : undefined;
    return storage?.kind === "variable" ? unchanged(storage.variable) : variable !== undefined && unchanged(variable);
  };
  // The trial below leaves the body out, so the body must be unable to touch what the test and step write.
  const writesElsewhere = (node: Syntax): boolean =>
    node.kind === "call" ||
    node.kind === "address" ||
    (node.kind === "assign" && !namedObject(node.left).some(isPrivate));
  if (control.some(writesElsewhere)) return undefined;
  return context.builder.aside(() => {
    for (let trips = 0; trips <= most; trips++) {
      const goesOn = lowerTruth(context, condition).constant;
      if (goesOn !== 1n) return goesOn === 0n ? trips : undefined;
      if (step) lowerValue(context, step);
    }
    return undefined;
  }, unchanged);
}

/** Whether an expression is a small array that the design owns, which constant indices turn into plain registers. */
function isSmallArray(context: Context, array: Expression): boolean {
  let root = array;
  while (root.kind === "index" || root.kind === "member" || root.kind === "dereference")
    root = "left" in root ? root.left : root.operand;
  const declaration = namedObject(root).at(0);
  if (!declaration || (declaration.duration !== "static" && !context.objects.has(declaration))) return false;
  const { storage } = objectOf(context, declaration);
  const leaves = leavesOf((storage.kind === "pointer" ? storage.target : undefined) ?? storage);
  const memories = leaves.flatMap((leaf) => (leaf.kind === "memory" ? [context.builder.memories[leaf.memory]] : []));
  return memories.length > 0 && memories.every(({ external, size }) => !external && size <= SMALL.arrayWords);
}

/** Unrolling pays when it costs no units, or when it makes the indices of a small array constant. */
export function deservesUnrolling(context: Context, loop: Loop): boolean {
  if (loop.hints.pipeline !== undefined) return false;
  const body = descendants(loop.body);
  if (body.some((node) => node.kind === "loop" || node.kind === "call")) return false;
  const counters = changedIn([loop.condition, loop.step].flatMap((part) => (part ? descendants(part) : [])));
  const usesCounter = (index: Expression): boolean =>
    descendants(index).some((node) => namedObject(node).some((object) => counters.has(object)));
  const trips = countTrips(context, loop, SMALL.trips);
  if (trips === undefined || trips * body.length > SMALL.syntaxNodes) return false;
  const subscripts = body.flatMap((node) => (node.kind === "index" ? [node] : []));
  if (subscripts.some(({ left, right }) => usesCounter(right) && isSmallArray(context, left))) return true;
  return body.every(
    (node) =>
      ["block", "evaluate", "declare", "name", "integer", "member", "dereference", "cast"].includes(node.kind) ||
      (node.kind === "assign" && node.operator === undefined),
  );
}

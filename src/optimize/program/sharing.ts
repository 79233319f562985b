// Decides which functions are built once and which are copied into their callers. A copy costs states and multiplexer
// inputs. In return it is scheduled with its caller, sees constant arguments, and needs no cycles to call and return.
import { calleesOf, callsOf, isPlain, type Program, type ProgramFunction, type ProgramNode } from "../../ir/program.js";
import { isWiring } from "../../ir/behavior.js";
import { sumOf } from "../../support/collections.js";
import { type Diagnostic, diagnostic } from "../../support/errors.js";
import { outlineOf } from "./copier.js";

/** In operations. A function this small costs less than calling it. */
const SMALL = 32;
/** How many operations all copies of a function may add. A loop gains less from being copied than straight code does. */
const MOST_GROWTH = { straight: 512, looping: 256 };
/** What a call of a shared function counts as: its states, and the registers for what is live across it. */
const CALL = 32;
/** Beyond this not even a pragma gets its copies. */
const MOST_ASKED_GROWTH = 100_000;

export interface Sharing {
  readonly shared: ReadonlySet<number>;
  /** By function, its operations if every call in it is inlined. */
  readonly fullSizes: readonly number[];
  readonly notes: readonly Diagnostic[];
}

function isOperation(node: ProgramNode): boolean {
  return isPlain(node) ? !isWiring(node) : node.kind !== "address" && node.kind !== "member";
}

/** The functions that the top one reaches, each after those that it calls. */
export function calleesFirst({ functions }: Program): number[] {
  const order = new Set<number>();
  const visit = (index: number): void => {
    if (order.has(index)) return;
    calleesOf(functions[index]).forEach(visit);
    order.add(index);
  };
  visit(0);
  return [...order];
}

/** Whether a loop is to be unrolled or pipelined, which may take the caller's constants. */
function hasLoopPragma({ blocks }: ProgramFunction): boolean {
  return blocks.some(({ loop }) => loop?.unroll?.copies === "full" || loop?.pipeline !== undefined);
}

export function chooseSharing(program: Program): Sharing {
  const { functions } = program;
  const order = calleesFirst(program);
  const sites = functions.map(() => 0);
  const withConstants = new Set<number | undefined>();
  for (const index of order) {
    for (const callee of calleesOf(functions[index])) sites[callee]++;
    for (const { nodes, exit } of functions[index].blocks)
      if (exit.kind === "call" && exit.args.some((arg) => nodes[arg].kind === "const")) withConstants.add(exit.callee);
  }
  const [sizes, fullSizes, loops]: [number[], number[], boolean[]] = [[], [], []];
  const shared = new Set<number>();
  const notes: Diagnostic[] = [];
  for (const index of order) {
    const source = functions[index];
    const { name, blocks, inline } = source;
    const callees = calleesOf(source);
    const own = callsOf(source).length + sumOf(blocks, ({ nodes }) => nodes.filter(isOperation).length);
    const size = own + sumOf(callees, (callee) => (shared.has(callee) ? CALL : sizes[callee]));
    [sizes[index], fullSizes[index]] = [size, own + sumOf(callees, (callee) => fullSizes[callee])];
    loops[index] = outlineOf(blocks).loops.size > 0 || callees.some((callee) => loops[callee] || shared.has(callee));
    const growth = size * (sites[index] - 1);
    const isAsked = inline?.wanted ?? (hasLoopPragma(source) && withConstants.has(index));
    const most = isAsked ? MOST_ASKED_GROWTH : MOST_GROWTH[loops[index] ? "looping" : "straight"];
    if (index === 0 || (inline?.wanted !== false && (size <= SMALL || growth <= most))) continue;
    shared.add(index);
    if (inline?.wanted)
      notes.push(
        diagnostic(
          "ignored-pragma",
          `'${name}' is not made inline: its copies would add ${growth} operations`,
          inline.location,
        ),
      );
  }
  return { shared, fullSizes, notes };
}

// Whether an expression does more than give a value.
import { descendants, type Expression, type FunctionDeclaration, namedObject, type Syntax } from "./ast.js";
import type { Context } from "./context.js";
import { isPureLibrary, writesMemory } from "./library.js";
import { libraryDefinition } from "./library-source.js";

const JUMPS = ["return", "break", "continue", "goto"];

/** Without effects, it can be computed where the source would pass over it. Any call or loop takes time, so it counts. */
export function hasEffects(context: Context, expression: Expression): boolean {
  const nodes = descendants(expression);
  context.charge(nodes.length >> 3);
  const isPure = (callee: Expression): boolean =>
    callee.kind === "function" &&
    !context.program.linkage.functionOf(callee.declaration).definition &&
    isPureLibrary(callee.declaration.name);
  return nodes.some(
    (node) =>
      ["assign", "loop", "label", ...JUMPS].includes(node.kind) || (node.kind === "call" && !isPure(node.callee)),
  );
}

function isLocal(target: Expression): boolean {
  return target.kind === "member" ? isLocal(target.operand) : namedObject(target)?.duration === "automatic";
}

/** Whether anything is different after it. A function that is not defined is taken to change nothing. */
export function changesState(context: Context, expression: Expression): boolean {
  const seen = new Set<FunctionDeclaration>();
  const callChanges = (callee: Expression): boolean => {
    if (callee.kind !== "function") return true;
    const declaration = context.program.linkage.functionOf(callee.declaration);
    if (seen.size === seen.add(declaration).size) return false;
    if (!declaration.definition && writesMemory(declaration.name)) return true;
    const { definition } = declaration.definition
      ? declaration
      : (libraryDefinition(declaration.name, callee.location) ?? {});
    const changes = (node: Syntax): boolean =>
      node.kind === "assign" ? !isLocal(node.left) : node.kind === "call" && callChanges(node.callee);
    return definition !== undefined && (definition.errors.length > 0 || descendants(definition.body).some(changes));
  };
  return descendants(expression).some(
    (node) => node.kind === "assign" || JUMPS.includes(node.kind) || (node.kind === "call" && callChanges(node.callee)),
  );
}

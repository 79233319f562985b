// Finds the static objects that code outside the hardware writes, since the hardware never sees those values.
import {
  descendants,
  type Expression,
  type FunctionDeclaration,
  namedObject,
  type Syntax,
  type TypeSyntax,
} from "./ast.js";
import type { ProgramDraft } from "./context.js";
import { isOutputFunction } from "./dropped-calls.js";

function rootOf(expression: Expression): Expression {
  if (expression.kind === "index" || expression.kind === "binary") return rootOf(expression.left);
  return "operand" in expression ? rootOf(expression.operand) : expression;
}

function pointsToConst(type: TypeSyntax | undefined): boolean {
  return (
    (type?.kind === "pointer" && type.target.kind === "const") ||
    (type?.kind === "array" && type.element.kind === "const")
  );
}

/** Whether an argument is an address in the object that it names. */
function isAddress(argument: Expression): boolean {
  if (argument.kind === "cast") return isAddress(argument.operand);
  if (argument.kind === "binary") return isAddress(argument.left);
  return argument.kind === "address" || namedObject(argument)?.type.kind === "array";
}

/** What a node assigns, or hands to a function that may write it. */
function writtenBy(node: Syntax): Expression[] {
  if (node.kind === "assign") return [node.left];
  if (node.kind !== "call" || node.callee.kind !== "function") return [];
  const { name, type } = node.callee.declaration;
  if (isOutputFunction(name) || /^(mem|strn?)cmp$|^strn?len$/.test(name)) return [];
  const args = /^(mem|strn?)(cpy|move|cat)$/.test(name) ? node.args.slice(0, 1) : node.args;
  return args.filter((argument, at) => isAddress(argument) && !pointsToConst(type.parameters.at(at)?.type));
}

export function markUnreachedWriters(
  { linkage, instances, statics, objects }: ProgramDraft,
  top: FunctionDeclaration,
): void {
  for (const writer of linkage.defined) {
    if (writer === top || instances.has(writer) || !writer.definition) continue;
    for (const written of descendants(writer.definition.body).flatMap(writtenBy)) {
      const declaration = namedObject(rootOf(written));
      const object = declaration && statics.get(linkage.objectOf(declaration))?.object;
      if (object !== undefined)
        objects[object] = { unreachedWriter: { name: writer.name, location: written.location }, ...objects[object] };
    }
  }
}

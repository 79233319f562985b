// Finds the static objects that code outside the hardware writes, since the hardware never sees those values.
import type { Shape } from "../../ir/shape.js";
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

function hasArrayMember(shape: Shape, name: string): boolean {
  if (shape.kind === "array") return hasArrayMember(shape.element, name);
  return (
    shape.kind === "struct" &&
    shape.fields.some(
      (field) => (field.name === name && field.shape.kind === "array") || hasArrayMember(field.shape, name),
    )
  );
}

/** Whether an expression is an address in the object that it names. */
function isAddress(expression: Expression, shape: Shape): boolean {
  if (expression.kind === "cast") return isAddress(expression.operand, shape);
  if (expression.kind === "binary") return isAddress(expression.left, shape);
  if (expression.kind === "member") return hasArrayMember(shape, expression.name);
  const isRow =
    expression.kind === "index" &&
    expression.left.kind === "name" &&
    shape.kind === "array" &&
    shape.element.kind === "array";
  return expression.kind === "address" || isRow || (expression.kind === "name" && shape.kind === "array");
}

/** What a node keeps in a variable, or hands to a function, that may be written through. */
function passedOn(node: Syntax): Expression[] {
  if (node.kind === "assign") return [node.right];
  if (node.kind === "declare") {
    const { initializer, type } = node.declaration;
    return initializer && initializer.kind !== "list" && !pointsToConst(type) ? [initializer] : [];
  }
  if (node.kind !== "call" || node.callee.kind !== "function") return [];
  const { name, type } = node.callee.declaration;
  if (isOutputFunction(name) || /^(mem|strn?)cmp$|^strn?len$/.test(name)) return [];
  const args = /^(mem|strn?)(cpy|move|cat)$/.test(name) ? node.args.slice(0, 1) : node.args;
  return args.filter((_, at) => !pointsToConst(type.parameters.at(at)?.type));
}

export function markUnreachedWriters(
  { linkage, instances, statics, objects }: ProgramDraft,
  top: FunctionDeclaration,
): void {
  const objectIn = (expression: Expression): number[] => {
    const declaration = namedObject(rootOf(expression));
    const binding = declaration && statics.get(linkage.objectOf(declaration));
    return binding ? [binding.object] : [];
  };
  /** A write through a static pointer reaches what that starts with. */
  const assigned = (target: Expression): number[] =>
    objectIn(target).flatMap((object) => {
      const pointees = [...(objects[object].pointers?.values() ?? [])].flatMap(({ base }) =>
        "object" in base ? [base.object] : [],
      );
      return target.kind !== "name" && objects[object].shape.kind === "scalar" ? pointees : [object];
    });
  for (const writer of linkage.defined) {
    if (writer === top || instances.has(writer) || !writer.definition) continue;
    for (const node of descendants(writer.definition.body)) {
      const escaping = passedOn(node).flatMap((value) =>
        objectIn(value).filter((object) => isAddress(value, objects[object].shape)),
      );
      for (const object of [...escaping, ...(node.kind === "assign" ? assigned(node.left) : [])])
        objects[object] = { unreachedWriter: { name: writer.name, location: node.location }, ...objects[object] };
    }
  }
}

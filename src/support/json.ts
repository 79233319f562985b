// JSON as people save it, with comments and trailing commas, and with a place for every value.
import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { inputError, type SourceLocation } from "./errors.js";

const DEEPEST_NESTING = 100;

export type JsonPath = readonly (string | number)[];

type Locator = (offset: number) => SourceLocation;

/** For text whose lines end in line feeds. */
export function locatorOf(text: string, file: string): Locator {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { file, line: low + 1, column: offset - starts[low] + 1 };
  };
}

type Refusal = (reason: string, offset: number) => Error;

/** A repeated key would silently replace the earlier one. */
function checkTree(node: Node, depth: number, refuse: Refusal): void {
  if (depth > DEEPEST_NESTING) throw refuse("is nested too deeply", node.offset);
  const keys = node.type === "object" ? new Set<unknown>() : undefined;
  for (const child of node.children ?? []) {
    const key: unknown = keys && child.children?.[0].value;
    if (keys?.has(key)) throw refuse(`repeats the key '${String(key)}'`, child.offset);
    keys?.add(key);
    checkTree(child, depth + Number(child.type !== "property"), refuse);
  }
}

function syntaxReason({ error, offset, length }: ParseError, text: string): string {
  if (/['‘’“”]/.test(text.charAt(offset))) return 'strings need straight double quotes (")';
  if (text.trim() === "") return "it is empty";
  const code = printParseErrorCode(error);
  if (code === "InvalidSymbol") return `unexpected '${text.slice(offset, offset + Math.min(length, 40))}'`;
  return code.replace(/\B[A-Z]/g, " $&").toLowerCase();
}

/** `subject` starts each message: "the library". */
export function parseJson(text: string, locate: Locator, code: string, subject: string): Node {
  const refuse: Refusal = (reason, offset) => inputError(code, `${subject} ${reason}`, locate(offset));
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    // The parser collects every error but the overflow of its own stack.
    throw refuse("is nested too deeply", 0);
  }
  if (root === undefined || errors.length > 0)
    throw refuse(`is not valid JSON: ${syntaxReason(errors[0], text)}`, errors[0].offset);
  checkTree(root, 0, refuse);
  return root;
}

/** Where a value is written or, for something missing, the nearest thing around it. */
export function offsetAt(root: Node, path: JsonPath): number {
  return findNodeAtLocation(root, [...path])?.offset ?? offsetAt(root, path.slice(0, -1));
}

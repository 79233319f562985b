// Control flow that is not structured. No jump passes a declaration, and each way back counts down.
import { code, type Sketch } from "../sketch.js";
import { condition, expression } from "./expressions.js";
import { extended, type Scope } from "./scope.js";
import { statements } from "./statements.js";

export function forwardGoto(scope: Scope, depth: number): Sketch {
  const label = scope.fresh("out");
  const jump = `goto ${label};`;
  const skipped = statements(extended(scope, { jumps: [jump, jump] }), 1 + scope.random.below(2), depth);
  return code`{\nif (${condition(scope)}) ${jump}\n${skipped}${label}:;\n}\n`;
}

export function backwardGoto(scope: Scope, depth: number): Sketch {
  const [label, counter] = [scope.fresh("again"), scope.fresh("i")];
  const jump = `{ if (${counter}-- > 0) goto ${label}; }`;
  const inner = extended(scope, { jumps: [jump], scalars: [{ name: counter, writable: false }] });
  const body = statements(inner, 1 + scope.random.below(2), depth - 1);
  return code`{\nint ${counter} = ${expression(scope, 1)} & 3;\n${label}:;\n${body}${jump}\n}\n`;
}

function loopScope(scope: Scope, counter: string): Scope {
  return extended(scope, { jumps: ["break;", "continue;"], scalars: [{ name: counter, writable: false }] });
}

export function gotoIntoLoop(scope: Scope, depth: number): Sketch {
  const [label, counter] = [scope.fresh("inside"), scope.fresh("i")];
  const half = (): Sketch => statements(loopScope(scope, counter), 1, depth - 1);
  const loop = code`for (; ${counter} < ${1 + scope.random.below(3)}; ${counter}++) {\n${half()}${label}:;\n${half()}}\n`;
  return code`{\nint ${counter} = 0;\nif (${condition(scope)}) goto ${label};\n${loop}}\n`;
}

/** Duff's device. */
export function casesInLoop(scope: Scope, depth: number): Sketch {
  const counter = scope.fresh("i");
  const step = (): Sketch => statements(loopScope(scope, counter), 1, depth - 2);
  const last = scope.random.pick(["case 2", "default"]);
  const loop = code`do {\n${step()}case 1:;\n${step()}${last}:;\n${step()}} while (${counter}-- > 0);\n`;
  return code`{\nint ${counter} = ${scope.random.below(3)};\nswitch (${expression(scope, 1)} & 3) {\ncase 0: ${loop}}\n}\n`;
}

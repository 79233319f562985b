// Every function has a variable `sum`. Only `observe` touches it, so side effects on anything else are sequenced.
import { range } from "../../src/support/collections.js";
import { code, optional, part, type Sketch } from "../sketch.js";
import { variable } from "./declarations.js";
import { condition, divisor, element, expression, shiftCount } from "./expressions.js";
import { type ArrayVariable, declareAll, extended, type Scope, weighted } from "./scope.js";

const PRAGMAS = ["unroll 2", "unroll 3", "nounroll", "tripcount 3", "pipeline", "pipeline", "pipeline II=3"];

/** Makes the function's result depend on a value. */
export function observe(scope: Scope, value: Sketch): Sketch {
  return part("statement", "", code`sum ${scope.random.pick(["+=", "^=", "-=", "= sum * 3 +"])} ${value};\n`);
}

function target(scope: Scope): Sketch {
  const { random } = scope;
  const arrays = scope.arrays.filter(({ writable }) => writable);
  const places = scope.places.filter(({ writable }) => writable);
  if (places.length > 0 && random.chance(0.35)) return random.pick(places).place(scope);
  if (arrays.length > 0 && random.chance(0.4)) return element(scope, random.pick(arrays));
  return random.pick(scope.scalars.filter(({ writable }) => writable)).name;
}

/** An expression with one side effect. */
function effect(scope: Scope): Sketch {
  const { random } = scope;
  const callees = scope.callees.filter(({ pure }) => !pure);
  const step = random.pick(["++", "--"]);
  return weighted<() => Sketch>(random, [
    [6, () => code`${target(scope)} = ${expression(scope)}`],
    [8, () => code`${target(scope)} ${random.pick(["+", "+", "-", "^", "^", "*", "&", "|"])}= ${expression(scope)}`],
    [1, () => code`${target(scope)} ${random.pick(["/", "%"])}= ${divisor(scope, 0)}`],
    [1, () => code`${target(scope)} ${random.pick(["<<", ">>"])}= ${shiftCount(scope, 0)}`],
    [2, () => (random.chance(0.5) ? code`${step}${target(scope)}` : code`${target(scope)}${step}`)],
    [callees.length > 0 && 8, () => random.pick(callees).call(scope)],
  ])();
}

function sequencedEffects(scope: Scope): Sketch {
  return weighted<() => Sketch>(scope.random, [
    [2, () => code`(${effect(scope)})`],
    [2, () => code`(${condition(scope, 0)} ${scope.random.pick(["&&", "||"])} (${effect(scope)}))`],
    [1, () => code`(${condition(scope, 0)} ? (${effect(scope)}) : (${effect(scope)}))`],
    [1, () => code`(${effect(scope)}, ${expression(scope, 1)})`],
  ])();
}

/** A pragma for the inside of a loop, with a constant expression. */
function hint({ random, constants }: Scope): Sketch {
  const named = constants.map((name) => `(${name} & 1) + 2`);
  const value = random.pick(["1 + 1", "(6 / 2)", "sizeof(short)", "1 << 1", ...named]);
  const start = random.pick(["unroll factor=", "pipeline II=", "loop_tripcount min=1 max="]);
  return optional(`#pragma HLS ${start}${value}\n`);
}

/** Only the header changes the counter, so that the loop ends whatever its body does. */
function loop(scope: Scope, depth: number): Sketch {
  const { random } = scope;
  const counter = scope.fresh("i");
  const type = random.pick(["int", "int", "unsigned", "int8_t", "uint8_t", "long"]);
  const isCounted = random.chance(0.6);
  const bound = isCounted ? 1 + random.below(4) : code`(${expression(scope, 1)} & 3)`;
  const name = { name: counter, writable: false };
  const inner = extended(scope, { scalars: [name, name], jumps: ["break;", "continue;"] });
  const body = block(inner, depth - 1, random.chance(0.2) ? hint(scope) : "");
  const pragma = (choices: readonly string[]): Sketch =>
    random.chance(0.3) ? optional(`#pragma ${random.pick(choices)}\n`) : "";
  const forPragma = pragma(isCounted ? [...PRAGMAS, "unroll", "unroll"] : PRAGMAS);
  const start = code`${type} ${counter} = ${bound};\n${pragma(PRAGMAS)}`;
  return weighted(random, [
    [3, code`${forPragma}for (${type} ${counter} = 0; ${counter} < ${bound}; ${counter}++) ${body}`],
    [1, code`${forPragma}for (int ${counter} = ${bound}; ${counter} >= 0; ${counter} -= 2) ${body}`],
    [1, code`{\n${start}for (;;) {\nif (${counter}-- == 0) break;\n${body}}\n}\n`],
    [1, code`{\n${start}while (${counter}-- && ${condition(scope)}) ${body}}\n`],
    [2, code`{\n${start}while (${counter}-- > 0) ${body}}\n`],
    [2, code`{\n${start}do ${body}while (${counter}-- > 1);\n}\n`],
  ]);
}

/** Moves a pointer over the start of an array. */
function walk(scope: Scope, { name, type, lengths, writable, isDistinct }: ArrayVariable): Sketch {
  const pointer = scope.fresh("q");
  const pointee = { name: `(*${pointer})`, writable };
  const body = block(extended(scope, { scalars: [pointee, pointee], jumps: ["break;", "continue;"] }), 0);
  const end = `${name} + ${1 + scope.random.below(Math.min(lengths[0], 5))}`;
  // The name may be that of a pointer which the body moves.
  const [declared, limit] = isDistinct ? ["", end] : [`, *end_${pointer} = ${end}`, `end_${pointer}`];
  const test = `${pointer} ${scope.random.pick(["<", "!="])} ${limit}`;
  return code`for (${writable ? "" : "const "}${type} *${pointer} = ${name}${declared}; ${test}; ${pointer}++) ${body}`;
}

/** The call is dropped, and the effect of its argument is not. */
export function printing(scope: Scope): Sketch {
  const call = scope.random.pick(['printf("%d\\n", ', 'fprintf(stdout, "%x\\n", ', "putchar('0' | 1 & "]);
  return code`${call}(int)${sequencedEffects(scope)});\n`;
}

function switchStatement(scope: Scope, depth: number): Sketch {
  const { random } = scope;
  const labels = random.shuffled(["case 0", "case 1", "case 2", "case 3 ... 5", "case 7", "default"]);
  const inner = extended(scope, { jumps: ["break;"] });
  const cases = labels.slice(0, 2 + random.below(2)).map((label) => {
    const ending = random.chance(0.6) ? optional("break;\n") : "";
    return optional(code`${label}:;\n${statement(inner, depth - 2)}${ending}`);
  });
  return code`switch (${expression(scope, 1)} & ${random.pick([3, 7])}) {\n${cases}}\n`;
}

function statement(scope: Scope, depth: number): Sketch {
  const { random, jumps, actions, rareStatements } = scope;
  const rows = scope.arrays.filter(({ lengths, members }) => lengths.length === 1 && !members);
  const otherwise = (): Sketch => (random.chance(0.5) ? optional(code`else ${block(scope, depth - 1)}`) : "");
  const text = weighted<() => Sketch>(random, [
    [8, () => code`${effect(scope)};\n`],
    [2, () => observe(scope, expression(scope, 3))],
    [2, () => observe(scope, sequencedEffects(scope))],
    [Math.min(jumps.length, 3), () => code`if (${condition(scope)}) ${random.pick(jumps)}\n`],
    [depth > 0 && 4, () => code`if (${condition(scope)}) ${block(scope, depth - 1)}${otherwise()}`],
    [depth > 0 && 4, () => loop(scope, depth)],
    [depth > 0 && rows.length > 0 && 1, () => walk(scope, random.pick(rows))],
    [depth >= 0 && actions.length > 0 && 3, () => random.pick(actions)({ ...scope, actions: [] })],
    [depth >= 0 && rareStatements.length > 0 && 3, () => random.pick(rareStatements)(scope, depth - 1)],
    [depth > 0 && 1, () => switchStatement(scope, depth)],
  ])();
  return part("statement", "", text);
}

/** `pragma` stands before, between or after the statements. */
export function block(outer: Scope, depth: number, pragma: Sketch = ""): Sketch {
  const [scope, locals] = declareAll(outer, outer.random.chance(0.15) ? [(inner) => variable(inner, "")] : []);
  const body = statements(scope, 1 + scope.random.below(2), depth);
  return code`{\n${locals}${body.toSpliced(scope.random.below(body.length + 1), 0, pragma)}}\n`;
}

export function statements(scope: Scope, count: number, depth: number): Sketch[] {
  return range(count).map(() => statement(scope, depth));
}

import { range } from "../../src/support/collections.js";

export const MIX = `#include <stdint.h>
int8_t mix(int8_t a, int8_t b, int8_t c, int8_t d) {
  int8_t square = a * b;
  int8_t cube = square * c;
  int8_t bias = c + d;
  return cube ^ bias;
}`;

/** Loops of one kind, one of them nested, that call a function and use two memories. About 30 operations a stage. */
export function stages(count: number) {
  const stage = (at: number) => `  for (int i = 0; i < n; i++) {
    short x = scramble(data[i & 15], sum + ${at + 1});
    short y = scramble(x, table[(i + ${at}) & 15]);
    ${at === 0 ? "for (int j = 0; j < n; j++) sum ^= table[j & 15] + j;" : "sum ^= x - y;"}
    data[i & 15] = x + y;
    table[i & 15] = y;
  }`;
  return `static short scramble(short a, short b) {
  short c = (a + b) ^ (a - b);
  short d = (c * b) + (c & a);
  short e = (d | b) - (d ^ c);
  return e + d;
}

short stages(short data[16], unsigned char n) {
  static short table[16];
  short sum = 0;
${range(count).map(stage).join("\n")}
  return sum;
}`;
}

/** Ten operations a rank, each reading two of the rank before. */
export function lattice(count: number) {
  const nodes = range(count).map((at) => `n${at} [label=${["add", "sub", "add", "mul"][at % 4]}];`);
  const edges = range(count - 10).map(
    (at) => `n${at} -> n${at + 10}; n${at - (at % 10) + ((at + 3) % 10)} -> n${at + 10};`,
  );
  return `digraph lattice {\n${[...nodes, ...edges].join("\n")}\n}`;
}

/** With `UNIT_FRONT`, it has a front of two points, which takes no time to find. */
export const TWO = "char two(char a, char b, char c, char d) { return a * b + c * d; }";
export const UNIT_FRONT = { objectives: ["LATENCY", "UNIT_AREA"], constraints: { clock: 10, chaining: "NONE" } };

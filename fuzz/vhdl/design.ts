// A random clocked process over variables, signals, arrays, a record and an enumeration. Half have other processes
// beside it.
import { range, sumOf } from "../../src/support/collections.js";
import { Random } from "../../src/support/random.js";
import { code, joined, type Sketch } from "../sketch.js";
import { bitsOf, markOf, MOST_INTEGER, randomWidth, rangeOf, type Vector } from "./expressions.js";
import { combinationalLogic, registerProcess } from "./logic.js";
import { type Setting, statements } from "./statements.js";

const FUNCTIONS = `  function mirror(v : unsigned) return unsigned is
    variable r : unsigned(v'reverse_range);
  begin
    for i in v'range loop r(i) := v(i); end loop;
    return r;
  end function;
  function first_one(v : unsigned) return integer is
  begin
    for i in v'range loop
      if v(i) = '1' then return abs (i - v'left); end if;
    end loop;
    return -1;
  end function;
  procedure blend(x : inout unsigned; y : unsigned; n : inout integer) is
  begin
    if y = 0 then return; end if;
    x := x xor resize(y, x'length);
    n := (n + 1) rem 100;
  end procedure;`;

export function randomDesign(seed: number): Sketch {
  const random = new Random(seed);
  const make = (prefix: string, count: number, isPlain: boolean): Vector[] =>
    range(count).map((at) => ({
      name: `${prefix}${at}`,
      signed: random.chance(0.5),
      width: randomWidth(random),
      low: isPlain ? 0 : random.below(3),
      ascending: !isPlain && random.chance(0.3),
    }));
  // Each has a plain namesake.
  const extended = (vectors: Vector[]): Vector[] =>
    vectors.map((vector) => ({ ...vector, name: `\\${vector.name}\\` }));
  const [inputs, outputs, variables, signals] = [
    [...make("a", 2, false), ...extended(make("a", 1, false))],
    make("o", 2, false),
    [...make("v", 1, false), ...extended(make("V", 1, false))],
    make("s", 1, false),
  ];
  const arrays = [...make("table", 1, true), ...make("store", 1, true)];
  const [wires, registers] = random.chance(0.5) ? [make("c", 4, false), make("r", 1, false)] : [[], []];
  const field = { name: "pair.bits", signed: false, width: 6, low: 0, ascending: false };
  const setting: Setting = {
    random,
    vectors: [...inputs, ...inputs, ...outputs, ...variables, ...signals, ...wires, ...registers, field],
    integers: ["n", "sn", "pair.count", "phases'pos(phase)"],
    arrays,
    targets: [...outputs, ...variables, ...signals, field],
    loops: [],
    isRolled: false,
    isMain: true,
  };
  const typeOf = (vector: Vector): string => `${markOf(vector.signed)}(${rangeOf(vector, vector.low, vector.width)})`;
  const started = (vector: Vector): string => `${typeOf(vector)} := ${bitsOf(random, vector.width)}`;
  const filled = ({ name, width }: Vector): string =>
    `${name} : ${name}_type := (3 => ${bitsOf(random, width)}, others => ${bitsOf(random, width)});`;
  const whole = `integer range -${MOST_INTEGER} to ${MOST_INTEGER}`;
  const observed = [
    ...variables,
    ...signals,
    field,
    ...arrays.map((array) => ({ ...array, name: `${array.name}(2 + to_integer(resize(unsigned(a0), 3)) mod 5)` })),
  ];
  const seen = [
    ...observed.map(({ name }) => `unsigned(${name})`),
    "unsigned(to_signed(n + sn + pair.count, 16))",
  ].join(" & ");
  const seenWidth = observed.reduce((sum, { width }) => sum + width, 16);
  const [sensitivity, opening, closing] = random.pick([
    [" (clk)", "if rising_edge(clk) then", "end if;"],
    [" (clk)", "if clk'event and clk = '1' then", "end if;"],
    ["", "wait until clk = '1';", ""],
  ]);
  const main = code`process${sensitivity}
${variables.map((variable) => `    variable ${variable.name} : ${started(variable)};\n`)}    variable ${filled(arrays[0])}
    variable n : ${whole};
    variable fuel1, fuel2 : natural;
    variable phase : phases;
    variable pair : pairs := (count => 5, bits => 6x"2A");
  begin
${opening}
${statements(setting, 2, 2 + random.below(5))}
seen <= ${seen};
${closing}
  end process;`;
  const beside = { random, vectors: [...inputs, ...signals, ...registers], integers: ["sn"], arrays: [arrays[1]] };
  const shown = [inputs[0], ...wires, ...registers];
  const concurrent = [
    main,
    ...combinationalLogic(beside, wires),
    ...registers.map((register) =>
      registerProcess({ ...beside, vectors: [...beside.vectors, ...wires] }, register, inputs[1]),
    ),
    `wired <= ${shown.map(({ name }) => `unsigned(${name})`).join(" & ")};`,
  ];
  return code`library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all, ieee.math_real.all;
entity fuzzed is
  generic (GAIN : real := ${random.below(50)}.${random.below(100)});
  port (clk : in std_logic; ${inputs.map((port) => `${port.name} : in ${typeOf(port)}; `)}
    ${outputs.map((port) => `${port.name} : out ${started(port)}; `)}seen : out unsigned(${seenWidth - 1} downto 0);
    wired : out unsigned(${sumOf(shown, ({ width }) => width) - 1} downto 0));
end entity;
architecture random of fuzzed is
  constant WEIGHTS : real_vector(0 to 2) := (0.5, -GAIN, sqrt(GAIN));
  type phases is (idle, busy, done);
  type pairs is record bits : ${typeOf(field)}; count : ${whole}; end record;
${arrays.map((array) => `  type ${array.name}_type is array (2 to 6) of ${typeOf(array)};\n`)}${FUNCTIONS}
${[...signals, ...wires, ...registers].map((signal) => `  signal ${signal.name} : ${started(signal)};\n`)}  signal sn : ${whole};
  signal ${filled(arrays[1])}
begin
${joined(random.shuffled(concurrent), "\n")}
end architecture;
`;
}

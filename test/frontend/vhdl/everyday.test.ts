import { describe, expect, it } from "vitest";
import { readFormat1 } from "../../../src/format-1/read.js";
import { synthesize } from "../../../src/index.js";
import { Interpreter } from "../../../src/ir/interpreter.js";
import { clocked, disagreements, errorOf, load, notesOf, run } from "./designs.js";

const MATH = "library ieee; use ieee.math_real.all;";
const WORD = 'variable w : signed(31 downto 0) := x"12345678"; variable n, low, high : natural range 0 to 31;';

it("agrees with GHDL on reals and on slices at a run-time position", async () => {
  const designs = {
    "a table of sines": clocked("y <= to_signed(SINES(to_integer(a)), 16);", {
      before: MATH,
      shared: `function sine_table(size : positive) return integer_vector is
          variable table : integer_vector(0 to size - 1); variable angle : real := 0.0;
        begin
          for i in table'range loop
            table(i) := integer(round((2.0 ** 15 - 1.0) * sin(angle))); angle := angle + MATH_2_PI / real(size);
          end loop;
          return table;
        end;
        constant SINES : integer_vector := sine_table(256);`,
    }),
    "halves, subtypes, records and overloads": clocked("y <= to_signed(VALUES(to_integer(a) mod VALUES'length), 16);", {
      before: MATH,
      shared: `function log2(n : positive) return natural is begin return integer(ceil(log2(real(n)))); end;
        subtype share is real range -1.0 to 4.0; type gains is record p, q : share; end record;
        constant G : gains := (0.25, -1.0e-1);
        constant VALUES : integer_vector := (integer(0.5), integer(1.5), integer(2.5), integer(-2.5), integer(round(-0.5)),
          log2(1), log2(2 ** 29), log2(2 ** 29 + 1), log2(integer(9.0)), integer(share'high), integer(100.0 * (G.p + G.q)),
          integer(10.0 * ((-7.5) mod 2.0)), integer(2 ** 3.5), integer(log(81.0, 3.0)), integer(9.0 * arctan(-1.0, -1.0)),
          boolean'pos(G.q < G.p), integer(ieee.math_real.floor(-0.5)), integer(maximum(G.p, 7.0)), integer(2#1.1#e3));`,
    }),
    "ends that are kept in variables": clocked(
      `low := 8 * to_integer(a(1 downto 0)); high := low + 7;
       y(7 downto 0) <= w(high downto low); w(high downto low) := b;
       n := to_integer(a(3 downto 0));
       if b > 0 then y(15 downto 8) <= w(w'high - n downto w'high - n - 7); end if;`,
      { local: WORD },
    ),
    "ends that are concatenated or looked up": clocked(
      `y <= w(to_integer(a(1 downto 0) & "111") downto to_integer(a(1 downto 0) & "000")) &
         w(STARTS(to_integer(a(7 downto 6))) + 7 downto STARTS(to_integer(a(7 downto 6))));`,
      { local: `${WORD} constant STARTS : integer_vector := (3, 24, 0, 9);` },
    ),
    "a loop that is not unrolled": clocked(
      "for i in 0 to to_integer(a(1 downto 0)) loop y((i + 1) * 4 - 1 downto i * 4) <= b(i + 3 downto i); end loop;",
    ),
  };
  expect(await disagreements(designs)).toEqual([]);
});

it.each([
  ["y(7 downto 0) <= w(n + 7 downto n mod 4);", "the length of this slice must be known"],
  ["y(7 downto 0) <= w(2 * n + 7 downto n);", "the length of this slice must be known"],
  ["y <= resize(w(n + 32 downto n), 16);", "has 33 elements"],
  ["y <= resize(w(n - 1 downto n), 16);", "an empty array"],
  ["y(7 downto 0) <= w(n to n + 7);", "against the direction"],
  ["y(0) <= w(n + 7 downto n)(n);", "the indices of a slice at a run-time position"],
  ["n := w(n + 7 downto n)'left;", "the indices of a slice at a run-time position"],
  ["n := integer(real(n) * 0.5);", "a real number must be known when compiling"],
  ["n := integer(sqrt(-1.0));", "sqrt(-1) is not a real number"],
  ["n := integer(log2(8));", "write real(...)"],
  ["n := integer(1.0 + 1);", "'+' is not defined for real and integer"],
  ["n := integer(1.0e20);", "outside the range"],
  ["n := 2.0;", "expected integer, not real"],
  ["y(1.0) <= '1';", "not real"],
  ["y <= to_signed(1.0, 16);", "not real"],
  ["n := integer(cell(2.0));", "did you mean 'ceil'?"],
])("refuses %s", async (body, message) => {
  const error = await errorOf(clocked(body, { before: MATH, local: WORD }));
  expect(error).toMatchObject({ line: 6, message: expect.stringContaining(message) });
});

it("notes that a subprogram sees a moving slice with other bounds", async () => {
  const shared = "function top(v : signed) return std_logic is begin return v(v'left); end;";
  const text = clocked("y(0) <= top(b(to_integer(a) + 1 downto to_integer(a)));", { shared });
  expect(await notesOf(text)).toEqual([[6, expect.stringContaining("'v' sees it as 1 downto 0")]]);
  expect(
    await run(text, [
      [2, 8],
      [3, 8],
    ]),
  ).toEqual([[1], [0]]);
});

it("takes a real generic, and no real port", async () => {
  const entity = (port: string) => `entity e is generic (gain : real range 0.0 to 9.0 := 1.5); port (${port}); end;
    architecture a of e is begin y <= integer(gain * 10.0); end;`;
  const text = entity("y : out integer");
  expect(await run(text, [[]], { generics: [{ name: "gain", value: "2.0 ** (-1)" }] })).toEqual([[5]]);
  expect((await errorOf(text, { generics: [{ name: "gain", value: "9.5" }] }))?.code).toBe("out-of-range");
  expect((await errorOf(entity("x : real; y : out integer")))?.message).toContain("a signal of a real type");
});

describe("synthesis comments", () => {
  const guarded = (off: string, on: string) => `entity e is port (y : out integer); end;
    architecture a of e is begin y <= 1
    ${off}
    + 1 -- a comment with a "quote
    ${on}
    ; end;`;

  it.each([
    ["-- pragma translate_off", "-- pragma translate_on"],
    ["--synthesis translate_off", "--  Synthesis  TRANSLATE_ON (again)"],
    ["-- synopsys synthesis_off", "-- synthesis translate on"],
    ["-- RTL_SYNTHESIS OFF", "-- rtl_synthesis on"],
    ["-- synthesis_off", "-- synthesis_on"],
    ["/* synthesis translate_off */", "/* synthesis translate_on */"],
    ["-- pragma translate_off\r", '# $ "-- pragma translate_on" -- pragma translate_on\r'],
  ])("%j leaves text out, with a note", async (off, on) => {
    expect(await run(guarded(off, on), [[]])).toEqual([[1]]);
    expect(await notesOf(guarded(off, on))).toEqual([[3, expect.stringMatching(/translate_off.* to line 5 /)]]);
  });

  it("are plain comments to a solution of format 1", async () => {
    const text = guarded("-- pragma translate_off", "-- pragma translate_on");
    const behavior = await readFormat1({ file: "e.vhd", language: "vhdl", text }, {});
    expect(new Interpreter(behavior).call({ values: [], arrays: [] }, 100)?.values).toEqual([2n]);
  });

  it("name a translate_off that hides the end of the design", async () => {
    expect((await errorOf(guarded("-- pragma translate_off", "")))?.message).toContain("line 3 has no translate_on");
  });

  it("and attributes get a note when they are dropped, and sentences do not", async () => {
    const text = `entity e is port (y : out bit); end; -- Synthesis of this takes no time
      architecture a of e is -- synthesis translate_of
        attribute keep : boolean; -- pragma translate_on
        attribute keep of y : signal is true;
      begin y <= '1'; -- synopsys full_case
      end; -- translate_off is not needed here`;
    expect(await notesOf(text)).toEqual([
      [2, expect.stringContaining("did you mean 'translate_off'?")],
      [3, expect.stringContaining("no translate_off comes before it")],
      [4, "the attribute 'keep' of 'y' is ignored"],
      [5, expect.stringContaining("'synopsys full_case' is ignored")],
    ]);
  });
});

it("takes the letters of Latin-1 in a name, in either case", async () => {
  const text = "entity e is port (zähler : bit; y : out bit); end; architecture a of e is begin y <= not ZÄHLER; end;";
  expect(await run(text, [[0]])).toEqual([[1]]);
});

describe("extended identifiers", () => {
  const text = String.raw`package p is type pair is record f, \f\ : bit; end record; end; use work.p.all;
    entity \My design!\ is generic (\N\ : natural := 0; n : natural := 0);
      port (val, \val\, \VAL\, \in\, \a\\b\, \+\ : in bit; r : in pair; \y -- z\ : out natural range 0 to 255);
    end \My design!\;
    architecture \of\ of \My design!\ is
      function \if\(b : bit; weight : natural) return natural is begin if b = '1' then return weight; end if; return 0; end;
    begin
      \y -- z\ <= \if\(val, 1) + \if\(\val\, 2) + \if\(\VAL\, 4) + \if\(\in\ and \a\\b\ and \+\ and r.f and not r.\f\, 8) + \N\;
    end;`;

  it("are names of their own, also in options", async () => {
    const options = { top: "\\My design!\\", generics: [{ name: "\\N\\", value: "16" }] };
    const { inputs } = await load(text, options);
    expect(inputs.map(({ name }) => name).join(" ")).toBe(String.raw`val \val\ VAL in a\b + r.f r.\f\ `.trim());
    expect(await run(text, [[0, 1, 0, 1, 1, 1, 1, 0]], options)).toEqual([[26]]);
  });

  it.each(["vhdl", "verilog"] as const)("become legal names in %s", async (hdl) => {
    const { verification } = await synthesize({ file: "e.vhd", language: "vhdl", text }, { hdl });
    expect(verification?.passed).toBe(true);
  });
});

import { expect, it } from "vitest";
import { runCampaign } from "../../../fuzz/campaign.js";
import { vhdl } from "../../../fuzz/vhdl/language.js";
import { clocked, disagreements, IEEE } from "./designs.js";

const PROGRAMS = {
  "a package, overloads and a function worked out while compiling": clocked(
    "y <= resize(twice(b), 16) + twice(n => to_integer(a)) + work.tools.BITS + fact(4);",
    {
      before: `${IEEE} package tools is
      function log2(n : positive) return natural; constant BITS : natural;
      function twice(n : integer) return integer; function twice(n : signed) return signed; function fact(n : natural) return natural; end;
      package body tools is
      function log2(n : positive) return natural is variable r : natural := 0;
      begin while 2 ** r < n loop r := r + 1; end loop; return r; end;
      constant BITS : natural := log2(1000);
      function fact(n : natural) return natural is begin if n = 0 then return 1; end if; return n * fact(n - 1); end;
      function twice(n : integer) return integer is begin return 2 * n; end;
      function twice(n : signed) return signed is begin return n & '0'; end; end; use work.tools.all;`,
    },
  ),
  "tables of two dimensions and of records": clocked(
    "y <= to_signed(grid(to_integer(a) mod 2, to_integer(b) mod 3 + 1) + rows(to_integer(a(1 downto 1))).taps(to_integer(b) mod 2), 16);",
    {
      shared: `type grids is array (natural range <>, natural range <>) of integer;
      constant grid : grids(0 to 1, 3 downto 1) := ((1, 2, 3), (-40, 50, 60));
      type row is record on_off : boolean; taps : integer_vector(0 to 1); end record;
      type row_list is array (1 downto 0) of row;
      constant rows : row_list := ((true, (100, 200)), (taps => (300, 400), on_off => false));`,
    },
  ),
  "a delay line shifted by concatenation": clocked("line <= b & line(0 to 2); y <= line(3) * line(0);", {
    shared:
      'type lines is array (natural range <>) of signed(7 downto 0); signal line : lines(0 to 3) := (others => x"03");',
  }),
  "concurrent assignments in any order": clocked("s <= s + u;", {
    shared: 'signal s, t, u : signed(7 downto 0) := x"01";',
    beside: `y(15 downto 8) <= u; u <= t + 1 when a > 9 else b; y(7 downto 0) <= s;
      with a(1 downto 0) select t <= b when "00" | "11", s when others;`,
  }),
  "out parameters, aliases and an impure function that is skipped": clocked(
    "split(a, top, n); if b > 0 and tick then n := n + 1; end if; y <= signed(w) + n + ticks;",
    {
      local: `variable w : unsigned(15 downto 0) := x"0000"; alias top : unsigned(0 to 3) is w(15 downto 12); variable n, ticks : natural;
      procedure split(v : unsigned; high : out unsigned; low : out natural) is
      begin high := v(7 downto 4); low := to_integer(v(3 downto 0)); end;
      impure function tick return boolean is begin ticks := ticks + 1; return ticks mod 2 = 0; end;`,
    },
  ),
  "slices in a long loop, and a guarded index": clocked(
    "for i in 0 to 19 loop w(2 * i + 1 downto 2 * i) := b(1 downto 0) + i; end loop; for i in a'range loop if i > 0 and a(i - 1) = '1' then w := w + i; end if; end loop; y <= w(39 downto 32) & w(7 downto 0);",
    {
      local: "variable w : signed(39 downto 0);",
    },
  ),
  "shifts of a bit_vector": clocked(
    "v := to_bitvector(std_logic_vector(a)); y <= signed(to_stdlogicvector((v sla to_integer(b) rem 9) & (v sra 2)));",
    {
      local: "variable v : bit_vector(7 downto 0);",
    },
  ),
  "the Synopsys packages": clocked(
    "v := std_logic_vector(a) + 3; if v > 300 or v = 600 or a > 600 then v := v - '1'; end if; y <= signed(v * v) + conv_integer(v);",
    {
      before: "library ieee; use ieee.std_logic_unsigned.all;",
      local: "variable v : std_logic_vector(7 downto 0);",
    },
  ),
  numeric_std_unsigned: clocked(
    "v := std_logic_vector(a); y <= signed(std_logic_vector'((v sra 2) & (v sla 1) + 1));",
    {
      before: "library ieee; use ieee.numeric_std_unsigned.all;",
      local: "variable v : std_logic_vector(7 downto 0);",
    },
  ),
  "division at the ends of the range": clocked('y <= (b / 128) & ((-256) / (b or x"01"));'),
};

it("agrees with GHDL on what the random programs leave out", async () => {
  expect(await disagreements(PROGRAMS)).toEqual([]);
}, 60_000);

it.each([
  { depth: "interpret", seed: 1, count: 12 },
  { depth: "simulate", seed: 14, count: 1 },
] as const)(
  "agrees with GHDL on random programs, at the depth $depth",
  async (campaign) => {
    const verdicts = [];
    for await (const { verdict } of runCampaign(vhdl, campaign)) verdicts.push(verdict);
    expect(verdicts).toEqual(Array(campaign.count).fill("agreed"));
  },
  120_000,
);

import { expect, it } from "vitest";
import { render } from "../../../fuzz/sketch.js";
import { vhdl } from "../../../fuzz/vhdl/language.js";
import { Random } from "../../../src/support/random.js";
import { clocked, errorOf } from "./designs.js";

it.each([
  ["y <= b;", "expected 16 elements, not 8"],
  ["y <= a * a;", "expected signed(15 downto 0), not unsigned(15 downto 0)"],
  ["y <= resize(a + b, 16);", "'+' is not defined for unsigned"],
  ["y <= resise(b, 16);", "did you mean 'resize'?"],
  ["y := b * b;", "a signal is assigned with '<='"],
  ["b <= b;", "an input cannot be assigned"],
  ["y(16) <= '1';", "16 is outside the range 15 downto 0"],
  ["y(0 to 7) <= b;", "against the direction"],
  ["y(to_integer(a) downto 0) <= b;", "must be known when compiling"],
  ["y <= (others => 'Z');", "the value 'Z'"],
  ["if a(0) = 'X' then null; end if;", "the value 'X'"],
  ["y <= b * b after 1 ns;", "'after' delays"],
  ["wait on a;", "a wait here"],
  ["if falling_edge(clk) then null; end if;", "a clock edge"],
  ['case a is when x"00" => null; end case;', "does not cover"],
  ["exit;", "not inside a loop"],
  ["if true and true or true then null; end if;", "need parentheses"],
  [`y <= ${"(".repeat(5000)}`, "levels of nesting"],
  [`y <= y${" + 1".repeat(50_000)};`, "levels of nesting"],
  ["if true then ".repeat(5000), "levels of nesting"],
  [`y <= ${"(y and y = y sll y + y * y ** ".repeat(490)}`, "levels of nesting"],
  ['for i in 0 to 1e9 loop y(i mod 2 downto i mod 2) <= "1"; end loop;', "unrolled trips"],
  ["y <= resize(resize(b, 1e9), 16);", "bits in an integer"],
])("refuses statement %#, at its line", async (body, message) => {
  const found = await errorOf(clocked(body));
  expect(found?.message).toContain(message);
  expect(found?.line).toBe(6);
});

it.each([
  [clocked("", { beside: "g : for i in 0 to 1 generate end generate;" }), "generate statements"],
  [clocked("", { beside: "u : part port map (a);" }), "component instances"],
  [clocked("y(3) <= '1';", { beside: "y(7 downto 0) <= b;" }), "several drivers"],
  [clocked("", { beside: "y <= y + 1;" }), "combinational loop"],
  [clocked("", { before: "use ieee.fixed_pkg.all;" }), "ieee.fixed_pkg"],
  [clocked("y <= f(y);", { shared: "function f(v : signed) return signed is begin return f(v); end;" }), "recursion"],
  [
    clocked("y <= y + f(1);", { shared: "function f(v : integer) return integer is begin return f(v); end;" }),
    "nested calls",
  ],
  ["entity e is port (p : inout bit); end; architecture a of e is begin end;", "inout ports"],
  ["entity e is generic (n : natural); end; architecture a of e is begin end;", "--generic n=VALUE"],
  ["", "no entity"],
])("refuses design %#, with a place", async (text, message) => {
  const found = await errorOf(text);
  expect(found?.message).toContain(message);
  expect(found?.line).toBeGreaterThan(0);
});

it("refuses an unknown generic and an impossible data width", async () => {
  expect((await errorOf(clocked(""), { generics: [{ name: "n", value: "1" }] }))?.code).toBe("unknown-generic");
  expect((await errorOf(clocked(""), { dataWidth: 0 }))?.code).toBe("invalid-option");
});

it("loads or refuses a source with a word changed, and never faults", async () => {
  const random = new Random(1);
  let refused = 0;
  for (let seed = 0; seed < 150; seed++) {
    const words = render(vhdl.generate(seed % 40)).split(/\b/);
    const at = random.below(words.length);
    words[at] = random.pick(words.filter((word) => /\w/.test(word) === /\w/.test(words[at])));
    if (await errorOf(words.join(""))) refused++;
  }
  expect(refused).toBeGreaterThan(50);
}, 60_000);

import { expect, it } from "vitest";
import { disagreements, errorOf, IEEE, notesOf } from "./designs.js";

/** The statements start on line 5. */
const design = (declarations: string, statements: string) => `${IEEE}
entity fuzzed is port (clk : in std_logic; a : in unsigned(7 downto 0); b : in signed(7 downto 0);
  y, z : out unsigned(7 downto 0) := x"00"); end;
architecture test of fuzzed is ${declarations.replaceAll("\n", " ")} begin
${statements} end;`;

const BYTES = 'signal p, q, r : unsigned(7 downto 0) := x"00";';

const DESIGNS = {
  "three processes, with Mealy and Moore outputs": design(
    "type states is (idle, busy, done); signal state, coming : states;",
    `process (state, a) begin
       case state is when idle => y <= a; when busy => y <= not a; when done => y <= x"55"; when others => null; end case;
     end process;
     with state select z <= x"01" when busy, x"02" when others;
     process (clk, b) begin if b(1 downto 0) = "11" then state <= idle; elsif rising_edge(clk) then state <= coming; end if; end process;
     process begin
       coming <= state;
       if a(0) = '1' and state = done then coming <= idle; elsif a(0) = '1' then coming <= states'succ(state); end if;
       wait on state, a;
     end process;`,
  ),
  "a record of registers with an array in it": design(
    `type bytes is array (0 to 3) of unsigned(7 downto 0);
     type registers is record taps : bytes; at : natural range 0 to 3; end record;
     signal r, rin : registers := ((others => x"00"), 0);`,
    `process (all) variable v : registers; begin
       v := r; v.taps(v.at) := a; v.at := (v.at + 1) mod 4; rin <= v; y <= r.taps(to_integer(a(1 downto 0))); z <= v.taps(0);
     end process;
     process (clk) begin if rising_edge(clk) then r <= rin; end if; end process;`,
  ),
  "a process that waits for one that waits for it": design(
    BYTES,
    `process (all) begin y <= x"00"; if q > 99 then y <= q; end if; p <= a + r; end process;
     q <= p xor unsigned(b); r <= q when rising_edge(clk); z <= r;`,
  ),
  "a process that reads its own signals": design(
    BYTES,
    "process (all) begin y <= q + 1; q <= p + a; p <= not a; end process; z <= p when rising_edge(clk);",
  ),
  "a chain through the bits of one signal": design(
    `${BYTES} signal c : unsigned(8 downto 0) := (others => '0');`,
    `process (all) begin
       for i in 0 to 7 loop if c(i) = '1' then c(i + 1) <= a(i) or b(i); else c(i + 1) <= a(i) and b(i); end if; end loop;
       c(0) <= '0';
     end process;
     y <= a xor unsigned(b) xor c(7 downto 0); p(7 downto 1) <= p(6 downto 0) xor a(7 downto 1); p(0) <= a(0); z <= p when rising_edge(clk);`,
  ),
  "a reset that another process sees before the edge": design(
    BYTES,
    `process (clk, b) begin if b(0) = '1' then p <= x"07"; elsif rising_edge(clk) then p <= p + a; end if; end process;
     process begin wait until rising_edge(clk); y <= q; end process; q <= p + 1; z <= p;`,
  ),
  "a memory between processes, and a concurrent call": design(
    `${BYTES} type bytes is array (0 to 7) of unsigned(7 downto 0); signal ram : bytes := (others => x"11");
     procedure twice(n : unsigned; signal o : out unsigned) is begin o <= n + n; end;`,
    `process (clk) begin if rising_edge(clk) then ram(to_integer(a(2 downto 0))) <= unsigned(b); end if; end process;
     process (clk) begin if rising_edge(clk) then y <= p; end if; end process;
     twice(p, z); p <= ram(to_integer(a(5 downto 3)));`,
  ),
  "long loops in combinational logic": design(
    `${BYTES} signal wide : unsigned(99 downto 0) := (others => '0');`,
    `process (all) begin for i in wide'range loop wide(i) <= a(i mod 8) xor p(i mod 7); end loop; end process;
     process (all) variable n : natural; begin
       n := 0; while n < 99 and wide(n) = '0' loop n := n + 1; end loop; y <= to_unsigned(n, 8);
     end process;
     p <= p + a when rising_edge(clk);`,
  ),
};

it("agrees with GHDL on architectures of several processes", async () => {
  expect(await disagreements(DESIGNS)).toEqual([]);
  for (const text of Object.values(DESIGNS)) expect(await notesOf(text)).toEqual([]);
});

const REGISTER = "process (clk) begin if rising_edge(clk) then r <= p; end if; end process;\n";

it.each([
  ["process (all) begin if a = 0 then p <= a; end if; end process;", "latch", "'p' is not assigned on every path"],
  ["p <= a when b = 0; q <= p when rising_edge(clk);", "latch", "'p' is not"],
  ["process (all) begin p(0) <= '1'; if a = 0 then p <= a; end if; end process;", "latch", "'p' is not"],
  ["process (all) begin p(to_integer(a)) <= '1'; end process;", "latch", "'p' is not"],
  ['process (all) begin case a is when x"00" => p <= a; when others => null; end case; end process;', "latch", "'p'"],
  [
    "process (a) variable u, v : natural; begin u := 1; v := v + u; p <= a + v; end process;",
    "latch",
    "'v' can be read",
  ],
  ["p <= p + 1;", "combinational-loop", "'p' depends on itself, which"],
  [
    "y <= p; p <= q + a; process (all) begin q <= a; if p = 0 then q <= r; end if; end process;",
    "combinational-loop",
    "'q' depends on itself through 'p'",
  ],
  ["process (all) begin p <= p; if a = 0 then p <= a; end if; end process;", "combinational-loop", "'p'"],
  [
    "process (clk) begin if rising_edge(clk) then r <= a; end if; end process;",
    "unsupported-construct",
    "several drivers",
  ],
  ["q <= a when falling_edge(clk);", "unsupported-construct", "a second clock"],
  [
    "p <= not r; process (clk, p) begin if p = 0 then q <= a; elsif rising_edge(clk) then q <= r; end if; end process;",
    "unsupported-construct",
    "reset that comes from a register ('p')",
  ],
])("refuses %s", async (statements, code, message) => {
  const error = await errorOf(design(BYTES, REGISTER + statements));
  expect(error).toMatchObject({ code, line: 6, message: expect.stringContaining(message) });
});

it("notes what a sensitivity list lacks", async () => {
  expect(await notesOf(design(BYTES, `${REGISTER}process (a) begin p <= a + r + unsigned(b); end process;`))).toEqual([
    [6, expect.stringContaining("lacks 'b', 'r'")],
  ]);
});

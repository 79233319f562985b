import { describe, expect, it } from "vitest";
import { REAL, type Row } from "../netlists.js";
import { inCells, names, sketch, timingOf } from "./support.js";

describe("the examples of Nourani and Papachristou, each reduced to the parts on its paths", () => {
  it("1: a pipeline's result passes a bus that also feeds an ALU, but never in the same state", () => {
    const netlist = sketch()
      .unit("mul", 10, "a", 2)
      .mux("bus", "a", "mul")
      .unit("alu", 6, "bus")
      .register("r2", "alu")
      .register("r3", "bus")
      .run([
        { bus_sel: 0, r2_load: 1 },
        { bus_sel: 1, r3_load: 1 },
      ]);
    const timing = timingOf(netlist);
    expect(timing).toMatchObject({ staticClock: 11, sensitizableClock: 6 });
    expect(timing.falsePaths.map(({ delay, elements, reason }) => [delay, names(elements), reason])).toEqual([
      [11, "mul_stage mul bus alu r2", "no state selects mul at bus while it routes bus > alu > r2"],
    ]);
  });

  it("2: the slow operand of an ALU is only ever used for its fast function", () => {
    const netlist = sketch()
      .source("b")
      .operator("late", ["xor"], "a", "b")
      .mux("bus", "a", "late")
      .operator("alu", ["or", "add"], "bus", "b")
      .register("r", "alu")
      .output("r")
      .run([
        { bus_sel: 1, alu_op: 0, r_load: 1 },
        { bus_sel: 0, alu_op: 1, r_load: 1 },
      ]);
    const timing = timingOf(netlist, inCells({ bitwise: 2, adder: 1 }));
    expect(timing.staticClock).toBe(2 + 8);
    expect(timing.states.map(({ delay }) => delay)).toEqual([2 + 2, 8]);
  });

  it("3: the slow register at a divider's multiplexer is never divided", () => {
    const netlist = sketch()
      .unit("test_logic", 2.5, "a")
      .mux("m", "a", "test_logic")
      .unit("div", 9, "m")
      .register("r4", "div")
      .register("r1", "m")
      .run([
        { m_sel: 0, r4_load: 1 },
        { m_sel: 1, r1_load: 1 },
      ]);
    expect(timingOf(netlist)).toMatchObject({ staticClock: 11.5, sensitizableClock: 9 });
  });

  it("4: a product passes the multiplexer of a chain, but is not chained", () => {
    const netlist = sketch()
      .unit("mul", 8, "a")
      .unit("add", 3, "a")
      .mux("m", "mul", "add")
      .unit("sub", 3.5, "m")
      .register("r1", "m")
      .register("r2", "sub")
      .run([
        { m_sel: 0, r1_load: 1 },
        { m_sel: 1, r2_load: 1, a_load: 0 },
      ]);
    const timing = timingOf(netlist);
    expect(timing).toMatchObject({ staticClock: 11.5, sensitizableClock: 8 });
    expect(timing.falsePaths.map(({ elements }) => names(elements))).toEqual(["a mul m sub r2"]);
  });

  it("5: a redundant way through a second multiplexer is never taken", () => {
    const netlist = sketch()
      .source("b")
      .mux("m2", "a", "b")
      .mux("m3", "m2", "b")
      .unit("mul", 8, "m3")
      .register("r", "mul");
    const timing = timingOf(netlist.run([{ m3_sel: 1, r_load: 1 }]), REAL);
    expect(timing).toMatchObject({ staticClock: 9.123, sensitizableClock: 8.623 });
    expect(timing.falsePaths[0].reason).toBe("no state selects m2 at m3");
  });

  it("6: the path from input to output follows the values, not the registers that they share", () => {
    const netlist = sketch()
      .unit("mul", 8, "a")
      .unit("sub", 3, "a")
      .mux("m", "mul", "sub")
      .register("shared", "m")
      .unit("add", 6, "shared")
      .unit("not", 2, "shared")
      .register("x", "not")
      .register("y", "add")
      .output("x")
      .output("y")
      .run([{ m_sel: 0, shared_load: 1 }, { m_sel: 1, shared_load: 1, x_load: 1 }, { y_load: 1 }]);
    const path = timingOf(netlist).inputToOutputPath;
    // By structure alone it would be mul and then add, 14 ns.
    expect(path.at(-1)?.arrival).toBe(10);
    expect(names(path)).toBe("a a mul m shared shared not x");
  });

  it("7: a slow control signal is not matched with the slow unit of another state", () => {
    const adds = Array<Row>(8).fill({ add_in_sel: 1, sum_load: 1 });
    const netlist = sketch()
      .source("b")
      .mux("mul_in", "a", "b")
      .mux("add_in", "a", "b")
      .operator("mul", ["add"], "mul_in", "b")
      .operator("add", ["and"], "add_in", "b")
      .register("product", "mul")
      .register("sum", "add")
      .output("product")
      .output("sum")
      .run([{ mul_in_sel: 1, product_load: 1 }, ...adds]);
    const timing = timingOf(netlist, inCells({ control: 1, adder: 1 }));
    expect(timing.states.slice(0, 2).map(({ delay }) => delay)).toEqual([8, 3]);
    expect(timing).toMatchObject({ sensitizableClock: 8, criticalPathShares: { controller: 0, datapath: 8 } });
  });
});

describe("the examples of Mintz and Dangelo", () => {
  it("a shared multiplier is chained after an adder in one state and before a subtractor in the next", () => {
    const netlist = sketch()
      .unit("add", 2, "a")
      .mux("m", "add", "z")
      .unit("mul", 5, "m")
      .unit("sub", 3, "mul")
      .register("z", "mul")
      .register("x", "sub")
      .run([
        { m_sel: 0, z_load: 1 },
        { m_sel: 1, x_load: 1 },
      ]);
    expect(timingOf(netlist)).toMatchObject({ staticClock: 10, sensitizableClock: 8 });
  });

  it("the slowest scaled path does not follow from the slowest scaled path of its tail", () => {
    const netlist = sketch()
      .unit("op1", 0.5, "a")
      .unit("op2", 2, "op1")
      .unit("op3", 1.5, "op2")
      .unit("op4", 5.2, "op2")
      .register("r3", "op3")
      .register("r4", "op4")
      .run([{ r3_load: 1 }, { r4_load: 1 }]);
    const timing = timingOf(netlist);
    expect(timing.states).toEqual([
      { state: "s0", clock: 4, delay: 4, cycles: 1 },
      { state: "s1", clock: 3.85, delay: 7.7, cycles: 2 },
    ]);
    expect([timing.sensitizableClock, names(timing.criticalPath)]).toEqual([4, "a op1 op2 op3 r3"]);
  });
});

it("lists no more than ten false paths, the longest first", () => {
  const slow = Array.from({ length: 12 }, (_, at) => `u${at}`);
  const netlist = slow
    .reduce((design, name, at) => design.unit(name, at + 1, "a"), sketch())
    .mux("m", "a", ...slow)
    .register("r", "m");
  const { falsePaths } = timingOf(netlist.run([{ m_sel: 0, r_load: 1 }]));
  expect(falsePaths.map(({ delay }) => delay)).toEqual([12, 11, 10, 9, 8, 7, 6, 5, 4, 3]);
});

describe("the path from input to output", () => {
  it("counts the body of a loop once", () => {
    const design = sketch().unit("step", 4, "r").mux("m", "a", "step").register("r", "m").status("r").output("r");
    const netlist = design.run([{ m_sel: 0, r_load: 1 }, {}, { m_sel: 1, r_load: 1 }], {
      1: { kind: "branch", status: 0, whenHigh: 2, whenLow: "finish" },
      2: { kind: "goto", target: 1 },
    });
    expect(timingOf(netlist).inputToOutputPath.at(-1)?.arrival).toBe(4);
  });

  it("passes every stage of a pipeline", () => {
    const netlist = sketch().unit("p", 12, "a", 4).register("r", "p").output("r");
    expect(timingOf(netlist.run([{}, {}, {}, { r_load: 1 }])).inputToOutputPath.at(-1)?.arrival).toBe(12);
  });
});

import { describe, expect, it } from "vitest";
import { runInGcc } from "../../fuzz/c/gcc.js";
import { randomCalls, runInInterpreter } from "../../fuzz/calls.js";
import { compile } from "./compile.js";
import { CONTROL_PROGRAMS } from "./control-programs.js";
import { POINTER_PROGRAMS } from "./pointer-programs.js";
import { PROGRAMS } from "./programs.js";

describe("the C front end agrees with gcc", () => {
  it.each(Object.entries({ ...PROGRAMS, ...POINTER_PROGRAMS, ...CONTROL_PROGRAMS }))("on %s", async (_, body) => {
    const text = `#include <stdint.h>\n${body}`;
    const behavior = await compile(text);
    const calls = randomCalls(behavior, 80);
    const [expected] = await runInGcc([{ text, behavior, calls }]);
    expect(runInInterpreter(behavior, calls)).toEqual(expected);
  });
});

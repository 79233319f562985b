import { expect, onTestFinished, test, vi } from "vitest";
import { withoutServerDetails } from "../../src/jobs/failures.js";

test.each([
  ["ERROR: can't open '/usr/share/qflow/osu018.lib'", "ERROR: can't open 'osu018.lib'"],
  ["/var/my files/cstep-1/f.vhd:3:7: no such name", "f.vhd:3:7: no such name"],
  ["in C:\\Users\\me\\f.v", "in f.v"],
  ["boom\n    at run (file:///srv/cstep/x.js:1:2)\n    at new Promise (<anonymous>)", "boom\n"],
])("%j loses its folders and stack", (text, shown) => {
  vi.stubEnv("TMPDIR", "/var/my files");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(withoutServerDetails(text)).toBe(shown);
});

test.each(["see https://ghdl.github.io/ghdl/getting.html", "a / b / c differs in rtl/f.vhd", "x = /*y*/ 1"])(
  "%j stays",
  (text) => {
    expect(withoutServerDetails(text)).toBe(text);
  },
);

import { expect, test } from "vitest";
import { serve } from "./client.js";

const STREAMED = `mutation ($source: String!) {
  synthesize(input: {
    design: { name: "sum", language: C, source: $source }
    integration: { entity: "adder_1", resetPolarity: LOW, stateEncoding: ONE_HOT, interface: AXI_STREAM }
    verify: false
  }) {
    solution {
      hardware {
        integration { entity resetPolarity resetStyle stateEncoding }
        stream { entity input { width fields { name offset } } }
      }
    }
  }
}`;

test("integration options reach the hardware, which describes its stream", async () => {
  const server = await serve();
  const { synthesize } = await server.ask(STREAMED, { source: "int sum(short a, char b) { return a + b; }" });
  expect(synthesize.solution.hardware).toEqual({
    integration: { entity: "adder_1", resetPolarity: "LOW", resetStyle: "SYNCHRONOUS", stateEncoding: "ONE_HOT" },
    stream: {
      entity: "adder_1_axis",
      input: {
        width: 24,
        fields: [
          { name: "a", offset: 0 },
          { name: "b", offset: 16 },
        ],
      },
    },
  });
});

import { gzipSync } from "node:zlib";
import { assertObjectType, type DocumentNode, getIntrospectionQuery, getOperationAST, print } from "graphql";
import { beforeAll, describe, expect, test } from "vitest";
import { estimateCost, FIELD_COSTS } from "../../src/api/guard/cost.js";
import { screenDocument } from "../../src/api/guard/document.js";
import { operationRefusal } from "../../src/api/guard/operation.js";
import { DEFAULT_REQUEST_LIMITS } from "../../src/api/limits.js";
import { schema } from "../../src/api/schema.js";
import * as designs from "../../src/web/api/designs.js";
import * as edits from "../../src/web/api/edits.js";
import * as explorations from "../../src/web/api/explorations.js";
import * as jobs from "../../src/web/api/jobs.js";
import * as solutions from "../../src/web/api/solutions.js";
import { EXAMPLES } from "../../src/web/examples.js";
import { fixture, newFolder, serve } from "./client.js";
import { openSocket } from "./sockets.js";
import { http, onBoth } from "./transports.js";

const LIMITS = { bodyBytes: 200_000, resultValues: 5000, subscriptions: 2, handshakeSeconds: 100 };

let api: Awaited<ReturnType<typeof serve>>;
let designId: string;

beforeAll(async () => {
  api = await serve(newFolder(), { limits: LIMITS });
  const create =
    'mutation ($source: String!) { createDesign(input: { name: "e", language: C, source: $source }) { design { id } } }';
  designId = (await api.ask(create, { source: fixture("elliptic.c") })).createDesign.design.id;
});

const times = (count: number, text: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => text(at)).join(" ");
const parents = (count: number) => `{ design(id: "x") { ${"parent { ".repeat(count)} id ${"} ".repeat(count)} } }`;
const chain = (count: number, body: (next: string) => string) =>
  `{ design(id: "x") { ...F0 } } ${times(count, (at) => `fragment F${at} on Design { ${body(`...F${at + 1}`)} }`)}
   fragment F${count} on Design { id }`;

function operationOf(query: string, variables = {}) {
  const document = screenDocument(query, DEFAULT_REQUEST_LIMITS);
  const operation = getOperationAST(document);
  if (!operation) throw new Error("not one operation");
  return { document, operation, variables };
}

describe("both transports refuse", () => {
  const nested =
    "designs(first: $n) { nodes { solutions(first: $n) { nodes { implementations(first: $n) { nodes { id } } } } } }";
  test.each([
    ["depth", parents(19), "QUERY_TOO_DEEP", 20, 21],
    ["depth through fragments", chain(30, (next) => `parent { ${next} }`), "QUERY_TOO_DEEP", 20, 32],
    ["depth that would overflow the parser", parents(9000), "QUERY_TOO_DEEP", 20, 9002],
    ["a value as deep", `{ design(id: ${"[".repeat(4000)}) }`, "QUERY_TOO_DEEP", 20, 4001],
    ["a long chain of fragments", chain(1000, (next) => next), "DOCUMENT_TOO_LARGE", 10_000],
    ["a page", "{ jobs(first: 101) { nodes { id } } }", "PAGE_TOO_LARGE", 100, 101],
    ["nested pages", `query ($n: Int! = 100) { ${nested} }`, "QUERY_TOO_COSTLY", 100_000, 1_111_111],
    [
      "a page of hints",
      "{ solutions(first: 100) { nodes { hints { __typename } } } }",
      "QUERY_TOO_COSTLY",
      100_000,
      100_111,
    ],
    ["many tokens", `{ ${times(4000, (at) => `a${at}: __typename`)} }`, "DOCUMENT_TOO_LARGE", 10_000, 12_002],
    ["one field many times", `{ ${"__typename ".repeat(1000)} }`, "DOCUMENT_TOO_LARGE", 10_000, 500_500],
    [
      "an unused fragment as bad",
      `{ __typename } fragment F on Design { ${"id ".repeat(1000)} }`,
      "DOCUMENT_TOO_LARGE",
      10_000,
    ],
    ["fragments that double", chain(60, (next) => `${next} ${next}`), "DOCUMENT_TOO_LARGE", 10_000],
    [
      "fragments that fan out",
      chain(15, (next) => times(9, (at) => `a${at}: parent { ${next} }`)),
      "DOCUMENT_TOO_LARGE",
      10_000,
    ],
  ] as [string, string, string, number, number?][])("%s", async (_name, query, code, limit, found?: number) => {
    const { status, errors } = await onBoth(api.url, { query });
    expect({ status, errors }).toMatchObject({ status: 400, errors: [{ extensions: { code, limit } }] });
    const [{ message, extensions }] = errors;
    if (found === undefined) expect(extensions.found).toBeGreaterThan(limit);
    else expect(extensions.found).toBe(found);
    for (const figure of [limit, extensions.found]) expect(message).toContain(String(figure));
  });

  test.each([
    ["{ designs {", "GRAPHQL_PARSE_FAILED", "Syntax Error"],
    ["{ nothing }", "GRAPHQL_VALIDATION_FAILED", "nothing"],
    ["{ ...F } fragment F on Query { ...F }", "GRAPHQL_VALIDATION_FAILED", "within itself"],
  ])("the mistake in %s", async (query, code, message) => {
    const [error] = (await onBoth(api.url, { query })).errors;
    expect(error).toMatchObject({ extensions: { code }, locations: [{ line: 1 }] });
    expect(error.message).toContain(message);
  });

  test("a body, however it is sent", async () => {
    const payload = { query: "{ __typename }", variables: { padding: "x".repeat(LIMITS.bodyBytes) } };
    const body = JSON.stringify(payload);
    const extensions = { code: "BODY_TOO_LARGE", limit: LIMITS.bodyBytes };
    const errors = [{ extensions: { ...extensions, found: body.length } }];
    expect(await onBoth(api.url, payload)).toMatchObject({ status: 413, errors });
    const chunked = await http(`${api.url}/graphql`, { "transfer-encoding": "chunked" }, body);
    const headers = { "content-type": "application/json", "content-encoding": "gzip" };
    const zipped = await fetch(`${api.url}/graphql`, { method: "POST", headers, body: gzipSync(body) });
    for (const answer of [chunked.json(), await zipped.json()])
      expect(answer).toMatchObject({ errors: [{ extensions }] });
    const socket = await openSocket(api.url);
    await socket.begin();
    await expect(socket.run({ query: body.repeat(3) })).rejects.toThrow("1009");
  });

  test("a result that outgrows its estimate", async () => {
    const query = `{ design(id: "${designId}") { ${"operations { block { ".repeat(4)} __typename ${"} } ".repeat(4)} } }`;
    expect(await onBoth(api.url, { query })).toEqual({
      status: 400,
      errors: [
        {
          message: expect.any(String),
          extensions: { code: "RESULT_TOO_LARGE", limit: 5000, found: expect.any(Number) },
        },
      ],
    });
  });
});

test("what is just within the limits passes, and a URL is screened like a body", async () => {
  for (const query of [parents(18), "{ jobs(first: 100) { nodes { id } } }"])
    expect(await onBoth(api.url, { query })).toEqual({ status: 200, data: expect.anything() });
  const { text } = await http(`${api.url}/graphql?${"a&".repeat(1000)}query=${encodeURIComponent(parents(19))}`);
  expect(text).toContain("QUERY_TOO_DEEP");
});

test("cost counts pages, variables, aliases, fragments and computing", () => {
  const cost = (query: string, variables = {}) => estimateCost(operationOf(query, variables)).cost;
  expect(cost("{ designs { nodes { id name } pageInfo { endCursor } } }")).toBe(10 + 1 + 20 * 2 + 2);
  expect(cost("query ($n: Int! = 1) { designs(first: $n) { edges { node { id } } } }", { n: 50 })).toBe(11 + 50 * 2);
  expect(cost("{ a: jobs(first: -900) { nodes { id } } b: jobs(first: 1) { nodes { id } } }")).toBe(11 + 12);
  const graphs = '{ a: design(id: "x") { ...F } b: design(id: "x") { ... { ...F } } } fragment F on Design { graph }';
  expect(cost(graphs)).toBe(2 * 1001);
  expect(cost('mutation { cancelJob(id: "x") { errors { code } } }')).toBe(1000 + 1 + 5);
  for (const [type, field] of Object.keys(FIELD_COSTS).map((name) => name.split(".")))
    expect(assertObjectType(schema.getType(type)).getFields()).toHaveProperty(field);
});

test("introspection, GraphiQL's examples and the workbench's operations are within the defaults", async () => {
  const documents: DocumentNode[] = Object.values({ ...designs, ...edits, ...explorations, ...jobs, ...solutions });
  const workbench = documents.filter((document) => getOperationAST(document)).map(print);
  expect(workbench.length).toBeGreaterThan(15);
  const introspection = getIntrospectionQuery({ specifiedByUrl: true, inputValueDeprecation: true, oneOf: true });
  for (const query of [introspection, ...EXAMPLES, ...workbench])
    expect(operationRefusal(operationOf(query), "write", DEFAULT_REQUEST_LIMITS), query).toBeUndefined();
  expect((await api.ask(introspection)).__schema.types.length).toBeGreaterThan(100);
});

test("a socket holds only so many subscriptions, and ending one makes room", async () => {
  const explore = `mutation ($id: ID!) {
    explore(input: { designId: $id, timeLimit: 600, waitSeconds: 0 }) { job { id } } }`;
  const { job } = (await api.ask(explore, { id: designId })).explore;
  const watch = { query: "subscription { jobProgress { id } }" };
  const watching = { data: { jobProgress: job } };
  const socket = await openSocket(api.url);
  await socket.begin();
  expect([await socket.run(watch), await socket.run(watch)]).toEqual([watching, watching]);
  const extensions = { code: "TOO_MANY_SUBSCRIPTIONS", limit: 2, found: 3 };
  expect(await socket.run(watch)).toMatchObject({ errors: [{ extensions }] });
  socket.send({ type: "complete", id: "1" });
  await expect.poll(() => socket.run(watch), { timeout: 30_000 }).toEqual(watching);
  await api.ask("mutation ($id: ID!) { cancelJob(id: $id) { errors { code } } }", job);
});

test("a socket that has not introduced itself gets little room and little time", async () => {
  const talkative = await openSocket(api.url);
  talkative.send({ type: "ping", payload: { padding: "x".repeat(20_000) } });
  expect([4400, 1006]).toContain(await talkative.closed);
  const impatient = await serve(newFolder(), { limits: { handshakeSeconds: 0.05 } });
  expect(await (await openSocket(impatient.url)).closed).toBe(4408);
});

import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { createPolicy, type PolicyOptions, strangerRefusal } from "../../src/api/guard/policy.js";
import { List } from "../../src/store/lists/list.js";
import { Store } from "../../src/store/store.js";
import { inputError } from "../../src/support/errors.js";
import { createLog } from "../../src/support/log.js";
import { newFolder, serve } from "./client.js";
import { openSocket } from "./sockets.js";
import { bearer, http, onBoth, READ_TOKEN, TOKENS, WRITE_TOKEN } from "./transports.js";

const FRIEND = "https://app.example";
const QUERY = { query: "query Names { designs { nodes { name } } }" };
const CANCEL = 'cancelJob(id: "x") { errors { code } }';

const lines: string[] = [];
const logged = () => lines.map((line) => JSON.parse(line));
let api: Awaited<ReturnType<typeof serve>>;

const get = (path: string, headers = {}) => http(api.url + path, headers);
const post = (payload: object, headers = bearer(WRITE_TOKEN)) =>
  http(`${api.url}/graphql`, headers, JSON.stringify(payload));
const codeOf = (response: { json: () => { errors: { extensions: { code: string } }[] } }) =>
  response.json().errors[0].extensions.code;

beforeAll(async () => {
  const log = createLog("debug", { write: (line) => lines.push(line) });
  const friends = { allowedHosts: ["cstep.example"], allowedOrigins: [FRIEND] };
  api = await serve(newFolder(), { tokens: TOKENS, ...friends, log, graceSeconds: 100 });
});

afterEach(() => vi.restoreAllMocks());

describe("the policy", () => {
  const refusalOf = (options: PolicyOptions, host: string, origin?: string) =>
    strangerRefusal(createPolicy(options), { host, origin })?.code;

  test.each(["0.0.0.0", "::", "0", "192.0.2.1", "127.0.0.1.example", "::ffff:192.0.2.1"])(
    "%s needs a token",
    (host) => {
      expect(() => createPolicy({ host })).toThrow("needs a token");
      expect(() => createPolicy({ host: "127.0.0.1", allowedHosts: [host] })).toThrow("needs a token");
      expect(createPolicy({ host, tokens: { read: READ_TOKEN } }).onLoopback).toBe(false);
    },
  );

  test.each(["127.0.0.1", "127.8.0.1", "::1", "LocalHost"])("%s needs none", (host) => {
    expect(createPolicy({ host }).onLoopback).toBe(true);
  });

  test("a server that would be exposed does not start, and touches nothing", async () => {
    const data = join(newFolder(), "data");
    await expect(serve(data, { host: "0.0.0.0" })).rejects.toMatchObject({ diagnostics: [{ code: "token-required" }] });
    expect(existsSync(data)).toBe(false);
  });

  test.each([
    [{ host: "" }, "not a host name"],
    [{ tokens: { write: "" } }, "at least 16"],
    [{ tokens: { read: "long enough but with spaces" } }, "no space"],
    [{ tokens: { write: READ_TOKEN, read: READ_TOKEN } }, "must differ"],
    [{ allowedOrigins: ["*"] }, "not an origin"],
  ])("%j is refused", (options, message) => {
    expect(() => createPolicy({ host: "127.0.0.1", ...options })).toThrow(message);
  });

  test("an exposed server answers to any address, but only to its own names", () => {
    const exposed = { host: "0.0.0.0", tokens: TOKENS };
    for (const host of ["192.0.2.1:4000", "[2001:db8::1]:4000"]) expect(refusalOf(exposed, host)).toBeUndefined();
    for (const host of ["other.example", "", "a@localhost", "localhost.example", "localhost:1/x"])
      expect(refusalOf(exposed, host)).toBe("HOST_NOT_ALLOWED");
    expect(refusalOf({ host: "127.0.0.1" }, "192.0.2.1")).toBe("HOST_NOT_ALLOWED");
  });
});

describe("tokens", () => {
  test.each(["/graphql?query={__typename}", "/GraphQL/x?query={__typename}", "/bitstreams/x", "/metrics", "/new"])(
    "%s needs one",
    async (path) => {
      for (const token of [undefined, WRITE_TOKEN.slice(0, -1), `${WRITE_TOKEN}0`]) {
        const response = await get(path, bearer(token));
        expect([response.status, response.headers["www-authenticate"]]).toEqual([401, "Bearer"]);
        expect(codeOf(response)).toBe("UNAUTHENTICATED");
      }
      expect((await get(path, bearer(READ_TOKEN))).status).not.toBe(401);
    },
  );

  test("a socket needs one, in its first message or its headers", async () => {
    for (const given of [{}, bearer("wrong"), { authorization: [WRITE_TOKEN] }])
      await expect((await openSocket(api.url)).begin(given)).rejects.toThrow("4403");
    await expect((await openSocket(api.url)).run(QUERY)).rejects.toThrow("4401");
    expect(await (await openSocket(api.url, bearer(READ_TOKEN))).begin()).toEqual({ type: "connection_ack" });
  });

  test.each([
    { query: `mutation { ${CANCEL} }` },
    { query: `query A { __typename } mutation B { ${CANCEL} }`, operationName: "B" },
    { query: `# query\nfragment F on Mutation { ${CANCEL} } mutation query { ...F }`, operationName: "query" },
  ])("only the full token may run $query", async (payload) => {
    const refused = { status: 403, errors: [{ extensions: { code: "READ_ONLY" } }] };
    expect(await onBoth(api.url, payload, READ_TOKEN)).toMatchObject(refused);
    expect((await onBoth(api.url, payload, WRITE_TOKEN)).data.cancelJob.errors).toEqual([{ code: "unknown-job" }]);
  });

  test("a read-only token finds no other way to mutate", async () => {
    const query = `query A { __typename } mutation B { ${CANCEL} }`;
    const reader = bearer(READ_TOKEN);
    expect((await onBoth(api.url, { query, operationName: "A" }, READ_TOKEN)).data).toEqual({ __typename: "Query" });
    const socket = await openSocket(api.url, reader);
    await socket.begin();
    const inUrl = `/graphql?operationName=B&query=${encodeURIComponent(query)}`;
    const payloads = [{ query }, { query: query.replace("B", "A"), operationName: "A" }];
    const answers = [
      (await get(inUrl, { ...reader, "content-type": "application/json" })).json(),
      (await post([{ query, operationName: "B" }], reader)).json(),
      ...(await Promise.all(payloads.map(async (payload) => (await post(payload, reader)).json()))),
      ...(await Promise.all(payloads.map(socket.run))),
    ];
    for (const answer of answers) expect(Object.keys(answer)).toEqual(["errors"]);
  });

  test.each([
    [READ_TOKEN, true],
    [WRITE_TOKEN, false],
  ])("a client learns whether its token is read-only", async (token, readOnly) => {
    expect((await onBoth(api.url, { query: "{ viewer { readOnly } }" }, token)).data).toEqual({ viewer: { readOnly } });
  });

  test("a browser's cookie lets it download, and nothing else", async () => {
    vi.spyOn(Store.prototype, "bitstream").mockResolvedValue(Buffer.from("bits"));
    const stranger = await get("/access");
    // Which is how a page signs out.
    const cleared = [expect.stringMatching(/^cstep-download=; Path=\/bitstreams; Expires=Thu, 01 Jan 1970/)];
    expect([stranger.json(), stranger.headers["set-cookie"]]).toEqual([{ access: "none" }, cleared]);
    const [cookie] = String((await get("/access", bearer(READ_TOKEN))).headers["set-cookie"]).split(";");
    expect(cookie).not.toContain(READ_TOKEN);
    expect((await get("/bitstreams/x", { cookie })).text).toBe("bits");
    expect((await get("/bitstreams/x", { cookie: `${cookie}0` })).status).toBe(401);
    expect((await post(QUERY, { cookie })).status).toBe(401);
  });
});

describe("hosts and origins", () => {
  test.each([
    [{ host: "other.example" }, "HOST_NOT_ALLOWED"],
    [{ host: "other.example", origin: "http://other.example" }, "HOST_NOT_ALLOWED"],
    [{ origin: "http://127.0.0.1:1" }, "ORIGIN_NOT_ALLOWED"],
    [{ origin: "null" }, "ORIGIN_NOT_ALLOWED"],
    [{ origin: `${FRIEND}.other.example` }, "ORIGIN_NOT_ALLOWED"],
  ])("%j is refused, even with the token", async (given, code) => {
    const headers = { ...given, ...bearer(WRITE_TOKEN) };
    for (const response of [await post(QUERY, headers), await get("/", headers)]) {
      expect([response.status, codeOf(response)]).toEqual([403, code]);
      expect(response.headers).not.toHaveProperty("access-control-allow-origin");
    }
    await expect(openSocket(api.url, headers)).rejects.toThrow("403");
  });

  test("its own pages, a proxy's and a listed origin's are served", async () => {
    const proxied = { host: "cstep.example:443", origin: "https://cstep.example" };
    for (const given of [{ origin: api.url }, proxied, { origin: FRIEND }]) {
      const headers = { ...given, ...bearer(READ_TOKEN) };
      const response = await post(QUERY, headers);
      expect(response.status).toBe(200);
      expect(response.headers["access-control-allow-origin"]).toBe(given.origin === FRIEND ? FRIEND : undefined);
      expect(response.headers["content-security-policy"]).toContain("frame-ancestors 'none'");
      await (await openSocket(api.url, headers)).begin();
    }
    const asked = { origin: FRIEND, "access-control-request-headers": "authorization" };
    expect(await http(`${api.url}/graphql`, asked, undefined, "OPTIONS")).toMatchObject({
      status: 204,
      headers: { "access-control-allow-origin": FRIEND, "access-control-allow-headers": "authorization" },
    });
  });
});

describe("faults", () => {
  const fault = Object.assign(new Error("cannot open /srv/private/store.db"), { password: "swordfish" });
  const hidden = { message: "internal fault: see the server's log", extensions: { code: "INTERNAL_SERVER_ERROR" } };

  test("are hidden from the client and logged under the request's id", async () => {
    vi.spyOn(List.prototype, "page").mockRejectedValue(fault);
    vi.spyOn(Store.prototype, "bitstream").mockRejectedValue(fault);
    expect((await onBoth(api.url, QUERY, READ_TOKEN)).errors).toMatchObject([hidden]);
    const response = await get("/bitstreams/x", bearer(READ_TOKEN));
    expect([response.status, response.json()]).toEqual([500, { errors: [hidden] }]);
    const faults = logged().filter(({ level }) => level === "error");
    expect(faults.map(({ err }) => err.stack)).toEqual([fault.stack, fault.stack, fault.stack]);
    expect(faults[2].requestId).toBe(response.headers["x-request-id"]);
    expect(lines.join()).not.toContain("swordfish");
  });

  test("a query says that the store is out of reach", async () => {
    vi.spyOn(List.prototype, "page").mockRejectedValue(inputError("store-unreachable", "try again"));
    expect((await onBoth(api.url, QUERY, READ_TOKEN)).errors).toMatchObject([
      { message: "try again", extensions: { code: "store-unreachable" } },
    ]);
  });

  test("a diagnostic loses its stack and its folders", async () => {
    vi.spyOn(Store.prototype, "library").mockRejectedValue(inputError("tool-failed", String(fault.stack)));
    const query = 'mutation { createLibrary(input: { source: "{}", parentId: "x" }) { errors { message } } }';
    expect((await post({ query })).json().data.createLibrary.errors).toEqual([
      { message: "Error: cannot open store.db\n" },
    ]);
  });

  test.each(["/nothing", "/web/none.js", "/web/..%2f..%2fpackage.json", "/web/%00", "/designs/%zz", "/bitstreams/%zz"])(
    "%s is a plain error",
    async (path) => {
      const response = await get(path, bearer(READ_TOKEN));
      expect(["NOT_FOUND", "BAD_REQUEST"]).toContain(codeOf(response));
      expect(response.text).not.toMatch(/node_modules|dist|\bat \S+ \(/);
    },
  );
});

describe("operation", () => {
  test("a request is logged and counted, without its source or its token", async () => {
    const source = "int confidential(int a) { return a + 1; }";
    const query = `mutation Upload($source: String!) {
      createDesign(input: { name: "f", language: C, source: $source }) { design { id } } }`;
    const created = await post({ query, variables: { source } }, { ...bearer(WRITE_TOKEN), "x-request-id": "proxy-1" });
    const { id } = created.json().data.createDesign.design;
    await post({ query: `mutation { schedule(input: { designId: "${id}", waitSeconds: 100 }) { job { id } } }` });
    await post({ query: `{ "${source}` });
    await get(`/graphql?query=${encodeURIComponent(source)}&token=${WRITE_TOKEN}`);
    const socket = await openSocket(api.url, bearer(READ_TOKEN));
    await socket.begin();
    const { data } = await socket.run({ query: "subscription Watch { jobProgress { status } }" });
    expect(data.jobProgress.status).toBe("SUCCEEDED");

    const entry = (name: string) => logged().find(({ operation }) => operation === name);
    expect(entry("Upload")).toMatchObject({ requestId: "proxy-1", route: "graphql", type: "mutation", status: 200 });
    expect(entry("Upload").milliseconds).toBeGreaterThan(0);
    await expect.poll(() => entry("Watch")).toMatchObject({ route: "socket", type: "subscription", status: 200 });
    expect(lines.join()).not.toMatch(/confidential|0123456789abcde/);

    const metrics = async () => (await get("/metrics", bearer(READ_TOKEN))).text;
    await expect.poll(metrics).toContain('cstep_job_duration_seconds_count{kind="schedule",status="succeeded"} 1\n');
    await expect.poll(metrics).toContain("cstep_sockets 1\n");
    const text = await metrics();
    for (const series of [
      'cstep_jobs{status="succeeded"}',
      'cstep_requests_total{route="graphql",type="mutation",status="200"}',
      'cstep_request_duration_seconds_count{route="graphql",type="mutation"}',
      'cstep_refusals_total{code="UNAUTHENTICATED"}',
      "process_resident_memory_bytes",
    ])
      expect(Number(text.split(`\n${series} `)[1]?.split("\n")[0]), series).toBeGreaterThan(0);
    expect(text).not.toMatch(/Upload|nothing/);
  });

  test("health follows the store, and says when the server is stopping", async () => {
    const health = () => get("/health").then(({ status, json }) => [status, json().status]);
    expect(await health()).toEqual([200, "ok"]);
    vi.spyOn(List.prototype, "page").mockRejectedValueOnce(new Error("disk gone"));
    expect(await health()).toEqual([503, "store-unavailable"]);

    // The server waits for this socket to agree to close.
    const { socket, begin, closed } = await openSocket(api.url, bearer(READ_TOKEN));
    await begin();
    socket.pause();
    const closing = api.close();
    expect(await health()).toEqual([503, "stopping"]);
    socket.resume();
    expect(await closed).toBe(1001);
    await closing;
  });
});

// Who may reach the server, and by which names.
import type { IncomingHttpHeaders } from "node:http";
import { isIP, isIPv4, isIPv6 } from "node:net";
import { inputError } from "../../support/errors.js";
import { Refusal } from "./refusal.js";
import { checkTokens, hasToken, type Tokens } from "./tokens.js";

export interface PolicyOptions {
  /** The address to listen on. Any but a loopback address needs a token. */
  readonly host: string;
  readonly tokens?: Tokens;
  /** Further names that clients reach the server by, such as a proxy's. They need a token too. */
  readonly allowedHosts?: readonly string[];
  /** Of other sites whose pages may use the API. */
  readonly allowedOrigins?: readonly string[];
}

export interface Policy {
  readonly tokens: Tokens;
  readonly onLoopback: boolean;
  readonly hostNames: readonly string[];
  readonly origins: readonly string[];
}

/** An IPv6 address as it stands in a URL. */
export function bracketed(host: string): string {
  return isIPv6(host) ? `[${host}]` : host;
}

/** Takes only a scheme, a host and a port, and gives them in their one canonical spelling. */
function parseOrigin(text: string): URL | undefined {
  return /^https?:\/\/[\w.:[\]-]+\/?$/i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
}

function hostNameOf(host: string): string | undefined {
  return parseOrigin(`http://${bracketed(host)}`)?.hostname;
}

function isLoopback(name: string): boolean {
  return name === "localhost" || name === "[::1]" || (isIPv4(name) && name.startsWith("127."));
}

function badSetting(text: string, expected: string): never {
  throw inputError("usage", `'${text}' is not ${expected}`);
}

/** Throws rather than leave the server open to other machines. */
export function createPolicy({ host, tokens = {}, allowedHosts = [], allowedOrigins = [] }: PolicyOptions): Policy {
  checkTokens(tokens);
  const hostNames = [host, ...allowedHosts].map((name) => hostNameOf(name) ?? badSetting(name, "a host name"));
  const exposed = hostNames.find((name) => !isLoopback(name));
  if (exposed !== undefined && !hasToken(tokens)) {
    const advice = "set CSTEP_TOKEN or give --token-file";
    throw inputError("token-required", `${exposed} is not a loopback address, so it needs a token: ${advice}`);
  }
  const origins = allowedOrigins.map(
    (origin) => parseOrigin(origin)?.origin ?? badSetting(origin, "an origin, such as https://app.example.com"),
  );
  return { tokens, onLoopback: isLoopback(hostNames[0]), hostNames, origins };
}

/** A page can point a name of its own at this server (DNS rebinding), but it cannot do that with an address. */
function isOwnHost({ onLoopback, hostNames }: Policy, host: string): boolean {
  const name = hostNameOf(host);
  if (name === undefined) return false;
  return isLoopback(name) || hostNames.includes(name) || (!onLoopback && isIP(name.replace(/^\[|\]$/g, "")) !== 0);
}

function isAllowedOrigin({ origins }: Policy, origin: string, host: string): boolean {
  const url = parseOrigin(origin);
  if (!url) return false;
  // Behind a proxy the scheme may be either, and it decides which port goes without saying.
  return origins.includes(url.origin) || url.host === parseOrigin(`${url.protocol}//${host}`)?.host;
}

/** Why a request with these headers must be refused, whatever its token. */
export function strangerRefusal(policy: Policy, { host = "", origin }: IncomingHttpHeaders): Refusal | undefined {
  if (!isOwnHost(policy, host))
    return new Refusal("HOST_NOT_ALLOWED", `the host '${host}' is not this server's; --allow-host adds one`);
  if (origin !== undefined && !isAllowedOrigin(policy, origin, host))
    return new Refusal("ORIGIN_NOT_ALLOWED", `pages of '${origin}' may not use this server; --allow-origin adds them`);
  return undefined;
}

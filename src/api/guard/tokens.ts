import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import { inputError } from "../../support/errors.js";

export type Access = "none" | "read" | "write";

/** With neither, every request may write. */
export interface Tokens {
  readonly write?: string;
  readonly read?: string;
}

const SHORTEST_TOKEN = 16;

export function hasToken({ write, read }: Tokens): boolean {
  return write !== undefined || read !== undefined;
}

export function checkTokens({ write, read }: Tokens): void {
  for (const token of [write, read]) {
    if (token === undefined || (token.length >= SHORTEST_TOKEN && /^[!-~]+$/.test(token))) continue;
    const rule = `a token must have at least ${SHORTEST_TOKEN} printable ASCII characters and no space`;
    throw inputError("bad-token", `${rule}; \`openssl rand -hex 32\` makes one`);
  }
  if (write !== undefined && write === read)
    throw inputError("bad-token", "the read-only token must differ from the one that may write");
}

/** Digests have one length, so the time taken tells nothing of the secret, not even how long it is. */
function matches(given: string, secret: string | undefined): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return secret !== undefined && timingSafeEqual(digest(given), digest(secret));
}

/** What the value of an Authorization header allows. */
export function accessOf(tokens: Tokens, authorization: unknown): Access {
  if (!hasToken(tokens)) return "write";
  const given = (typeof authorization === "string" && /^Bearer +(\S+)$/i.exec(authorization)?.[1]) || "";
  const [writes, reads] = [matches(given, tokens.write), matches(given, tokens.read)];
  if (writes) return "write";
  return reads ? "read" : "none";
}

/**
 * A browser that follows a link sends cookies but no token. It also sends them to every port of a host, so the cookie
 * holds this pass, which allows downloads only and does not give the token away.
 */
export function downloadPass(tokens: Tokens): string {
  return createHmac("sha256", `${tokens.write} ${tokens.read}`).update("download").digest("hex");
}

export function isDownloadPass(tokens: Tokens, given: string): boolean {
  return matches(given, downloadPass(tokens));
}

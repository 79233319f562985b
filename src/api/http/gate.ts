// The policy, as Express middleware.
import cors from "cors";
import type { Request, RequestHandler } from "express";
import { type Policy, strangerRefusal } from "../guard/policy.js";
import { unauthenticated } from "../guard/refusal.js";
import { accessOf, downloadPass, hasToken, isDownloadPass } from "../guard/tokens.js";
import { BITSTREAMS } from "../views/implementation.js";
import { exchangeOf } from "./exchange.js";

const CONTENT_POLICY = [
  "default-src 'self'",
  // The editors and the pictures write their own styles.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join("; ");

const SECURITY_HEADERS = {
  "content-security-policy": CONTENT_POLICY,
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "x-frame-options": "DENY",
};

const DOWNLOAD_COOKIE = "cstep-download";
const PREFLIGHT_SECONDS = 600;

export function checkOrigin(policy: Policy): RequestHandler[] {
  const refuseStrangers: RequestHandler = (request, response, next) => {
    response.set(SECURITY_HEADERS);
    next(strangerRefusal(policy, request.headers));
  };
  const allowed = { origin: [...policy.origins], methods: ["GET", "POST"], exposedHeaders: ["x-request-id"] };
  return [refuseStrangers, cors({ ...allowed, maxAge: PREFLIGHT_SECONDS })];
}

/** Tells a page whether it must ask for a token, and lets a browser follow links to bitstreams while it has one. */
export function sendAccess({ tokens }: Policy): RequestHandler {
  return ({ headers: { authorization } }, response) => {
    const access = accessOf(tokens, authorization);
    if (access === "none" && authorization !== undefined) throw unauthenticated();
    const scope = { path: BITSTREAMS, httpOnly: true, sameSite: "strict" } as const;
    if (access === "none") response.clearCookie(DOWNLOAD_COOKIE, scope);
    else if (hasToken(tokens)) response.cookie(DOWNLOAD_COOKIE, downloadPass(tokens), scope);
    response.set("cache-control", "no-store").json({ access });
  };
}

function isBrowserDownload({ tokens }: Policy, { path, headers }: Request): boolean {
  const pass = new RegExp(`(?:^|; )${DOWNLOAD_COOKIE}=(\\w+)`).exec(headers.cookie ?? "")?.[1];
  return pass !== undefined && path.startsWith(`${BITSTREAMS}/`) && isDownloadPass(tokens, pass);
}

/** Guards every route that is added after it. */
export function requireToken(policy: Policy): RequestHandler {
  return (request, response, next) => {
    const access = accessOf(policy.tokens, request.headers.authorization);
    if (access === "none" && !isBrowserDownload(policy, request)) throw unauthenticated();
    exchangeOf(response).access = access;
    response.set("cache-control", "no-store");
    next();
  };
}

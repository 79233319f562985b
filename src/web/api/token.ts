// A server may want a token. The page asks for it once, and the browser keeps it for this origin alone.
import { askForToken } from "./token-dialog.js";

const KEY = "cstep-token";

type Credentials = { authorization?: string };

let settled: Promise<Credentials> | undefined;

function bearer(token: string | null): Credentials {
  return token ? { authorization: `Bearer ${token}` } : {};
}

async function isAccepted(token: string | null): Promise<boolean> {
  const response = await fetch("/access", { headers: bearer(token) });
  // Any other refusal is not about the token, and the request that follows will explain it.
  if (!response.ok) return response.status !== 401;
  return ((await response.json()) as { access: string }).access !== "none";
}

async function obtain(): Promise<Credentials> {
  const kept = localStorage.getItem(KEY);
  if (await isAccepted(kept)) return bearer(kept);
  const token = await askForToken(isAccepted);
  localStorage.setItem(KEY, token);
  return bearer(token);
}

/** The headers of a request, and the parameters of a socket. */
export function credentials(): Promise<Credentials> {
  return (settled ??= obtain().catch((error: unknown) => {
    settled = undefined;
    throw error;
  }));
}

/** Makes the next request check the token again. */
export function forgetCredentials(): void {
  settled = undefined;
}

export function isSignedIn(): boolean {
  return localStorage.getItem(KEY) !== null;
}

/** Loads the page anew, so that nothing that the token has read stays in it. */
export async function signOut(): Promise<void> {
  localStorage.removeItem(KEY);
  // Without a token, this clears the cookie that allows downloads.
  await fetch("/access").catch(() => undefined);
  location.reload();
}

/** Like `fetch`, with the token unless the caller gives one. Asks again if the server has been given another. */
export async function fetchWithToken(url: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const own = Object.fromEntries(new Headers(init?.headers));
  if (own.authorization) return fetch(url, init);
  const send = async (): Promise<Response> => fetch(url, { ...init, headers: { ...own, ...(await credentials()) } });
  const used = credentials();
  const response = await send();
  if (response.status !== 401) return response;
  if (settled === used) forgetCredentials();
  return send();
}

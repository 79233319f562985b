// The built-in headers, with the types and values of x86-64 Linux. They declare no function: a call is judged by its name.
import { INTEGER_HEADERS } from "./headers/integers.js";
import { NETWORK_HEADERS } from "./headers/network.js";
import { POSIX_HEADERS } from "./headers/posix.js";
import { STANDARD_HEADERS } from "./headers/standard.js";

export const HEADERS: ReadonlyMap<string, string> = new Map(
  Object.entries({ ...INTEGER_HEADERS, ...STANDARD_HEADERS, ...POSIX_HEADERS, ...NETWORK_HEADERS }),
);

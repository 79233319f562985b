import { CstepError, diagnostic } from "../support/errors.js";

interface KnownFault {
  /** SQLite's name for it, PostgreSQL's number, a socket's error, or the message of an error that has no code. */
  readonly causes: RegExp;
  readonly code: string;
  readonly message: string;
}

const KNOWN_FAULTS: readonly KnownFault[] = [
  {
    causes: /^(SQLITE_FULL|53100)$/,
    code: "disk-full",
    message: "the store's disk is full, so this was not stored; make room and try again",
  },
  {
    // A quota or a limit on the size of files shows as one of these.
    causes: /^(SQLITE_IOERR|58030)/,
    code: "disk-fault",
    message: "the store's disk is full or failing: it refused a read or a write",
  },
  {
    causes: /^(SQLITE_CORRUPT|SQLITE_NOTADB|XX001|XX002)/,
    code: "corrupt-store",
    message: "the store is damaged or is no database; restore it from a copy or an archive",
  },
  {
    causes: /^(SQLITE_CONSTRAINT_FOREIGNKEY|23503)$/,
    code: "changed-meanwhile",
    message: "another request has just deleted or begun to use a record that this one needs; try again",
  },
  {
    causes:
      /^(57P0[123]|25P03|08\w{3}|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|connect)$|^Connection terminated|not queryable|timeout exceeded when trying to connect/,
    code: "store-unreachable",
    message: "the database cannot be reached; try again",
  },
];

function causeOf(error: unknown): string {
  if (!(error instanceof Error) || error instanceof CstepError) return "";
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return syscall === "connect" ? syscall : (code ?? message);
}

/** Turns a database's error into one for the user, where it is not cstep's own mistake. */
export function explainFault(error: unknown): unknown {
  const cause = causeOf(error);
  const known = KNOWN_FAULTS.find(({ causes }) => causes.test(cause));
  return known
    ? Object.assign(new CstepError("input", [diagnostic(known.code, known.message)]), { cause: error })
    : error;
}

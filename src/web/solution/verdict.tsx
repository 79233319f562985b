import type { ReactNode } from "react";

interface Judged {
  readonly verification: { readonly passed: boolean } | null;
  readonly estimate: object | null;
}

export function Verdict({ solution: { verification, estimate } }: { solution: Judged }): ReactNode {
  if (!verification) return <span className="verdict muted">{estimate ? "Not verified" : "Only scheduled"}</span>;
  return verification.passed ? (
    <span className="verdict good">✓ Verified</span>
  ) : (
    <span className="verdict bad">✗ Fails verification</span>
  );
}

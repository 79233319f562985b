import type { ReactNode } from "react";

interface Judged {
  readonly verification: { readonly passed: boolean } | null;
  readonly estimate: object | null;
}

export function Verdict({ solution: { verification, estimate } }: { solution: Judged }): ReactNode {
  if (!verification) return <span className="unbroken muted">{estimate ? "Not verified" : "Only scheduled"}</span>;
  return verification.passed ? (
    <span className="unbroken good">✓ Verified</span>
  ) : (
    <span className="unbroken bad">✗ Fails verification</span>
  );
}

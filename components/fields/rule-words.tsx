import type { ReactNode } from "react";
import type { RuleInWords } from "@/lib/core/fields/describe-rule";

export function RuleWords({ rule }: { rule: RuleInWords }): ReactNode {
  const { method, summary, eligibility, order } = rule;
  if (method !== "rule") return <p className="text-sm">{summary}</p>;
  const items = (lines: string[]): ReactNode => lines.map((line, at) => <li key={at}>{line}</li>);
  return (
    <div className="space-y-3 text-sm">
      {eligibility.length > 0 && (
        <div className="space-y-1">
          <p className="text-muted">To be eligible</p>
          <ul className="list-disc space-y-1 pl-5">{items(eligibility)}</ul>
        </div>
      )}
      <div className="space-y-1">
        <p className="text-muted">Who comes first, each step settling the ties of the one before</p>
        <ol className="list-decimal space-y-1 pl-5">{items(order)}</ol>
      </div>
    </div>
  );
}

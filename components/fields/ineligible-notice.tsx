import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { joinNames } from "@/lib/core/names";
import type { Candidate } from "@/lib/market/rankings/list-state";

export function IneligibleNotice({ candidates }: { candidates: readonly Candidate[] }): ReactNode {
  const barred = candidates.filter(({ ineligible }) => ineligible);
  if (barred.length === 0) return null;
  return (
    <Notice tone="warning" title={`You are not eligible for ${barred.length} of your choices`}>
      <ul className="space-y-1">
        {barred.map(({ id, name, detail, ineligible }) => (
          <li key={id}>
            <span className="font-medium">{joinNames([name, detail ?? null])}.</span> {ineligible}
          </li>
        ))}
      </ul>
      <p>
        As things stand, you cannot be placed there. If your details are wrong, tell the office.
      </p>
    </Notice>
  );
}

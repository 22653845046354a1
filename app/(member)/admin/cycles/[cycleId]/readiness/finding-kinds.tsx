import Link from "next/link";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { formatNumber } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import { FINDING_KINDS, type FindingKind } from "@/lib/office/readiness/findings";
import type { Readiness } from "@/lib/office/readiness/get-readiness";

interface FindingKindsProps extends Pick<Readiness, "counts" | "remedies"> {
  /** The cycle's address. */
  base: string;
  /** The kind to which the table is narrowed. */
  chosen?: FindingKind;
  canMend: boolean;
  say: Say;
}

/** What was found, what it means for the match, and where to put it right. */
export function FindingKinds(props: FindingKindsProps): ReactNode {
  const { counts, remedies, base, chosen, canMend, say } = props;
  const shown = remedies.filter(([kind]) => !chosen || kind === chosen);
  return (
    <ul
      aria-label="Kinds of finding"
      className="bg-surface divide-y rounded-xl border empty:hidden"
    >
      {shown.map(([kind, ways]) => (
        <li key={kind} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3 text-sm">
          <div className="min-w-0 flex-1 basis-80 space-y-1">
            <Link
              href={`${base}/readiness?kind=${kind}`}
              scroll={false}
              className="flex w-fit items-center gap-2"
            >
              <span className="link font-semibold">{FINDING_KINDS[kind].label}</span>
              <Badge tone={kind === "cannot-run" ? "danger" : "warning"}>
                {formatNumber(counts[kind])}
              </Badge>
            </Link>
            <p className="text-muted max-w-2xl">{say(FINDING_KINDS[kind].advice)}</p>
          </div>
          <div className="flex flex-wrap gap-2 empty:hidden">
            {canMend &&
              ways.map(({ label, path }) => (
                <ButtonLink key={path} variant="secondary" size="sm" href={`${base}/${path}`}>
                  {say(label)}
                </ButtonLink>
              ))}
          </div>
        </li>
      ))}
    </ul>
  );
}

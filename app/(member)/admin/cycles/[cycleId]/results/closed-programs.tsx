import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { countOf } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import type { Dashboard } from "@/lib/outcome/reports/get-dashboard";

export function ClosedPrograms(props: { dashboard: Dashboard; href: string; say: Say }): ReactNode {
  const { dashboard, href, say } = props;
  const count = dashboard.outcome.closed?.length ?? 0;
  if (count === 0) return null;
  return (
    <Card
      title={`${countOf(count, say("program"))} did not run`}
      description="Each fell short of its minimum size."
    >
      <DescriptionList
        items={dashboard.closed.map(({ name, preferredBy }) => ({
          label: name,
          value: preferredBy
            ? `${countOf(preferredBy, say("applicant"))} would prefer it to their result, which is enough to run it.`
            : "Too few would prefer it to their result.",
        }))}
      />
      {count > dashboard.closed.length && (
        <Link href={href} className="link w-fit text-sm">
          {say("See every program")}
        </Link>
      )}
    </Card>
  );
}

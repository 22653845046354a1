import Link from "next/link";
import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { countOf } from "@/components/ui/format";
import type { Dashboard } from "@/lib/outcome/reports/get-dashboard";

export function MovedSeats({
  moved,
  href,
}: {
  moved: Dashboard["moved"];
  href: string;
}): ReactNode {
  if (moved.count === 0) return null;
  return (
    <Card
      title="Seats that moved"
      description={
        <Say>Unfilled seats that programs passed on. In a chain, each step is listed.</Say>
      }
    >
      <DescriptionList
        items={moved.largest.map(({ from, to, seats }) => ({
          label: from,
          value: `${countOf(seats, "seat")} to ${to}`,
        }))}
      />
      {moved.count > moved.largest.length && (
        <Link href={href} className="link w-fit text-sm">
          These are the largest of {countOf(moved.count, "move")}
          <Say>. See every program</Say>
        </Link>
      )}
    </Card>
  );
}

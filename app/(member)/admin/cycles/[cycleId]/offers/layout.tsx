import type { ReactNode } from "react";
import { load, type LayoutProps } from "@/app/_server/load";
import { NavTabs } from "@/components/ui/nav-tabs";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";

export default async function OffersLayout(props: LayoutProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const base = `/admin/cycles/${cycleId}/offers`;
  return (
    <>
      <NavTabs
        level={2}
        label="After publication"
        tabs={[
          { href: base, label: "Summary" },
          {
            href: `${base}/people`,
            label: cycle.hasOffers ? "Answers" : sayIn(cycle)("Find an applicant"),
          },
          { href: `${base}/seats`, label: "Free seats" },
          { href: `${base}/history`, label: "History" },
        ]}
      />
      {props.children}
    </>
  );
}

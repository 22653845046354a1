import type { ReactNode } from "react";
import type { LayoutProps } from "@/app/_server/load";
import { officeSay } from "@/app/_server/office-words";
import { NavTabs } from "@/components/ui/nav-tabs";
import { PageHeader } from "@/components/ui/page-header";

export default async function SeatsLayout(props: LayoutProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const say = await officeSay(cycleId);
  const base = `/admin/cycles/${cycleId}/seats`;
  return (
    <>
      <PageHeader
        level={2}
        title="How seats are given"
        description={say(
          "Each program can have one of these: reserved seats, a shared limit, or a rule for a tie at the last seat. Any program can also have a minimum size.",
        )}
      />
      <NavTabs
        level={2}
        label="Seat rules"
        tabs={[
          { href: base, label: say("By program") },
          { href: `${base}/limits`, label: "Shared limits" },
        ]}
      />
      {props.children}
    </>
  );
}

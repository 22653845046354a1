import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ValuesCards } from "@/components/fields/values-cards";
import { EmptyState } from "@/components/ui/empty-state";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { applicationsHaveClosed } from "@/lib/core/cycles/schedule";
import { getOwnValues } from "@/lib/market/fields/get-values";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { saveOwnValuesAction } from "./actions";

export const metadata: Metadata = { title: "Your details" };

export default async function OwnDetailsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const { cycle } = await load(getOwnApplicant, { cycleId });
  const details = await load(getOwnValues, { cycleId });
  if (details.fields.length === 0) return <EmptyState title="This cycle asks for no details" />;
  const canObject = isBeforeClosing(cycle);
  return (
    <ValuesCards
      details={details}
      title="Your details"
      description={
        canObject
          ? "These can decide where you are placed. If one that you cannot change is wrong, tell the match office before the cycle closes."
          : "As they stood at closing."
      }
      canEdit={canObject && !applicationsHaveClosed(cycle)}
      action={saveOwnValuesAction}
      holder={{ cycleId }}
    />
  );
}

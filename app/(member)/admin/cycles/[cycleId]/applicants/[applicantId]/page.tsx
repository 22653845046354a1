import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ValuesCards } from "@/components/fields/values-cards";
import { PageHeader } from "@/components/ui/page-header";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { getValues } from "@/lib/market/fields/get-values";
import { saveValuesAction } from "../actions";

export const metadata: Metadata = { title: "Details" };

export default async function DetailsPage(
  props: PageProps<"cycleId" | "applicantId">,
): Promise<ReactNode> {
  const { cycleId, applicantId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const details = await load(getValues, { cycleId, applicantId });
  const canEdit = isBeforeClosing(cycle);
  return (
    <>
      <PageHeader
        level={2}
        back={{ href: `/admin/cycles/${cycleId}/applicants`, label: sayIn(cycle)("Applicants") }}
        title={details.name}
        description={`Id ${details.code}`}
      />
      <ValuesCards
        details={details}
        title="Details"
        description={
          canEdit
            ? "The audit log records which fields you change, but not the values."
            : "As they stood at closing."
        }
        canEdit={canEdit}
        action={saveValuesAction}
        holder={{ cycleId, applicantId }}
      />
    </>
  );
}

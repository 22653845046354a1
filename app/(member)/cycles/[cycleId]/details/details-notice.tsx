import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { ButtonLink } from "@/components/ui/button";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import type { CycleOverview } from "@/lib/core/cycles/cycle-overview";
import { applicationsHaveClosed } from "@/lib/core/cycles/schedule";
import { valueOf } from "@/lib/core/fields/field-values";
import { getOwnValues } from "@/lib/market/fields/get-values";

export async function DetailsNotice({ cycle }: { cycle: CycleOverview }): Promise<ReactNode> {
  const cycleId = cycle.id;
  const { fields, values, applications } = await load(getOwnValues, { cycleId });
  const blank = fields
    .filter(({ fillable }) => fillable && !applicationsHaveClosed(cycle))
    .flatMap(({ key, subject }) =>
      (subject === "applicant" ? [{ values }] : applications).filter(
        (holder) => valueOf(holder.values, key) === undefined,
      ),
    ).length;
  return (
    <Notice
      tone={blank > 0 ? "warning" : "info"}
      className="lg:col-span-2"
      actions={
        <ButtonLink variant="secondary" href={`/cycles/${cycleId}/details`}>
          Check your details
        </ButtonLink>
      }
    >
      {blank > 0 && `You have ${countOf(blank, "detail")} to fill in. `}
      What is on record about you can be corrected until the cycle closes.
    </Notice>
  );
}

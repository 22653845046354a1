import type { ReactNode } from "react";
import { load, type LayoutProps } from "@/app/_server/load";
import { CycleWords } from "@/components/cycles/words";
import { Lock } from "@/components/ui/lock";
import { ABANDONED } from "@/lib/core/cycles/abandonment";
import { vocabularyOf } from "@/lib/core/cycles/say";
import { getInstitution } from "@/lib/market/participants/get-institution";

export default async function InstitutionLayout(
  props: LayoutProps<"institutionId">,
): Promise<ReactNode> {
  const { institutionId } = await props.params;
  const { cycle } = await load(getInstitution, { institutionId });
  return (
    <CycleWords {...vocabularyOf(cycle)} side="program">
      <Lock state={cycle.abandoned ? ABANDONED : undefined}>{props.children}</Lock>
    </CycleWords>
  );
}

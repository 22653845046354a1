import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Refusable } from "@/components/ui/refusable";
import { findRefusal, type OfficeStep } from "@/lib/office/cycles/find-refusal";

/** Wraps the button of a step, and disables it with the reason where its use case would refuse. */
export async function IfPossible(props: {
  cycleId: string;
  step: OfficeStep;
  label: string;
  children: ReactNode;
}): Promise<ReactNode> {
  const { cycleId, step, ...button } = props;
  return <Refusable reason={await load(findRefusal, { cycleId, step })} {...button} />;
}

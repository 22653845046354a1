import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { NextRoundNotice } from "@/components/cycles/next-round-notice";
import { getNextRound } from "@/lib/office/rounds/get-next-round";

/** Leads staff to their institution in the next round, if it has seats there. */
export async function FurtherRound(props: { cycleId: string; name: string }): Promise<ReactNode> {
  const next = await load(getNextRound, { cycleId: props.cycleId });
  const own = next?.institutions.find(({ name }) => name === props.name);
  return next && own && <NextRoundNotice cycle={next.cycle} href={`/institutions/${own.id}`} />;
}

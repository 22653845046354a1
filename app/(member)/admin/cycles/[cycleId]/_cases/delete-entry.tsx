import type { ComponentProps, ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Refusable } from "@/components/ui/refusable";
import { whyUnremovable } from "@/lib/market/participants/remove-participant";
import { RemoveParticipant } from "../remove-participant";

export async function DeleteEntry(
  props: ComponentProps<typeof RemoveParticipant>,
): Promise<ReactNode> {
  const { cycleId, kind, participant } = props;
  const reason = await load(whyUnremovable, { cycleId, kind, id: participant.id });
  return (
    <Refusable reason={reason} label="Delete" size="sm">
      <RemoveParticipant {...props} participant={{ id: participant.id, name: participant.name }} />
    </Refusable>
  );
}

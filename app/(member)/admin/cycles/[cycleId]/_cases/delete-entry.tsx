import type { ComponentProps, ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Refusable } from "@/components/ui/refusable";
import { findRemovalRefusal } from "@/lib/market/participants/remove-participant";
import { RemoveParticipant } from "../remove-participant";

interface DeleteEntryProps extends ComponentProps<typeof RemoveParticipant> {
  /** A table leaves the button out, rather than repeat the reason in every row. */
  inRow?: boolean;
}

export async function DeleteEntry({ inRow, ...props }: DeleteEntryProps): Promise<ReactNode> {
  const { cycleId, kind, participant } = props;
  const reason = await load(findRemovalRefusal, { cycleId, kind, id: participant.id });
  if (reason && inRow) return null;
  return (
    <Refusable reason={reason} label="Delete" size="sm">
      <RemoveParticipant {...props} participant={{ id: participant.id, name: participant.name }} />
    </Refusable>
  );
}

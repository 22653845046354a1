import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { OwnPlacement } from "@/lib/outcome/results/get-own-placement";

/** Above what tells of this round alone, for someone whom a later one placed. */
export function LaterPlaceNotice(props: {
  placement: OwnPlacement;
  page: "why" | "verify";
}): ReactNode {
  const { placement, page } = props;
  if (placement.status !== "unplaced" || !placement.placedIn) return null;
  const { id, name } = placement.placedIn;
  return (
    <Notice
      tone="success"
      title="You have a place from a later round"
      actions={
        <ButtonLink href={`/cycles/${id}/${page}`}>
          {page === "why" ? "See its reasons" : "Verify that round"}
        </ButtonLink>
      }
    >
      It comes from <bdi>{name}</bdi>. What follows is only about the round before.
    </Notice>
  );
}

import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { Notice } from "@/components/ui/notice";
import { isRisky, type Crowding } from "@/lib/market/figures/past-figure";

export function ShortListNotice(props: {
  codes: readonly string[];
  crowding?: Crowding | null;
  /** On a joint list, whose programs these are. */
  member?: string;
}): ReactNode {
  const { codes, crowding, member } = props;
  const say = useSay();
  if (!crowding || !isRisky(codes, crowding)) return null;
  return (
    <Notice tone="warning" title={member ? say`Few choices for ${member}` : "This list is short"}>
      {codes.length === 1 ? say("This program") : say("Each of these programs")}{" "}
      {say`was oversubscribed in ${crowding.source}: it was full, and more applied than it had seats. Add any others that you would accept, or there may be no place for you.`}
    </Notice>
  );
}

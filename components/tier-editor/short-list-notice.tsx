import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { Notice } from "@/components/ui/notice";
import { joinNames } from "@/lib/core/names";
import { isRisky, type Crowding } from "@/lib/market/figures/past-figure";

export function ShortListNotice(props: {
  /** A joint list has one for each `member`. */
  lists: { codes: readonly string[]; member?: string }[];
  crowding?: Crowding | null;
}): ReactNode {
  const { lists, crowding } = props;
  const say = useSay();
  const risky = lists.filter(({ codes }) => crowding && isRisky(codes, crowding));
  if (!crowding || risky.length === 0) return null;
  const members = joinNames(
    risky.map(({ member }) => member ?? null),
    " and ",
  );
  const programs = new Set(risky.flatMap(({ codes }) => codes));
  return (
    <Notice tone="warning" title={members ? `Few choices for ${members}` : "This list is short"}>
      {programs.size === 1 ? say("This program") : say("Each of these programs")}{" "}
      {say`was oversubscribed in ${crowding.source}: it was full, and more applied than it had seats. Add any others that you would accept, or there may be no place for you.`}
    </Notice>
  );
}

import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import type { Say } from "@/lib/core/cycles/say";
import { programName } from "@/lib/core/names";
import { getOwnHistory } from "@/lib/outcome/results/get-own-history";
import { getOwnPlacement, type OwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { HistoryCard } from "../offer/history-card";

type Known = Extract<OwnPlacement, { status: "placed" | "unplaced" }>;

function whyNow(placement: Known, say: Say): [title: string, text: string] | null {
  const now =
    placement.status === "placed"
      ? `You now hold a place at ${programName({ ...placement, name: placement.program })}`
      : "You now hold no place";
  if (placement.exception)
    return [
      now,
      "That is an exception, which the match office decided. It does not follow from anyone's list.",
    ];
  if (placement.offer?.status === "declined") return [now, "That follows from the answer below."];
  if (!placement.movedAt) return null;
  return [
    now,
    say(
      "A seat came free there, and went to you by the same lists, rules and lottery as in the match.",
    ),
  ];
}

/** The reasons that follow it are those of the first result, and must not pass for today's. */
export async function SinceTheMatch(props: { cycleId: string; say: Say }): Promise<ReactNode> {
  const { cycleId, say } = props;
  const placement = await load(getOwnPlacement, { cycleId });
  if (placement.status !== "placed" && placement.status !== "unplaced") return null;
  const why = whyNow(placement, say);
  if (!why) {
    return (
      placement.offer && (
        <Notice>
          These are the reasons for the first result. Seats that come free afterwards go by the same
          lists, rules and lottery, so cut-offs can move.
        </Notice>
      )
    );
  }
  return (
    <>
      <Notice title={why[0]}>{why[1]}</Notice>
      <HistoryCard history={await load(getOwnHistory, { cycleId })} />
      <PageHeader
        level={2}
        title="The first result"
        description="As things stood when it was published."
      />
    </>
  );
}

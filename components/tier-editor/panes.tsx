import { useState, type ReactNode } from "react";
import { useAssessing } from "@/components/assessments/use-assessing";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { formatNumber } from "@/components/ui/format";
import { rankedCount } from "./operations";
import { RowList } from "./row-list";
import { idsIn } from "./rows";
import { RuleDraftDialog } from "./rule-draft-dialog";
import { AddTierButton } from "./tier-row";
import { useEditor } from "./use-editor";

const SIDES = ["ranked", "unranked"] as const;
const TITLES = { ranked: "Ranked", unranked: "Not ranked" };

/** Side by side where there is room, and one at a time on a phone. */
export function Panes(): ReactNode {
  const {
    tiers,
    rows,
    candidates,
    noun,
    isNarrowed,
    rules,
    allowTies,
    readOnly,
    select,
    unsaved,
    whyFull,
  } = useEditor();
  const isAssessed = useAssessing() !== null;
  const [shown, setShown] = useState(tiers.length > 0 ? "ranked" : "unranked");
  // Ranking one at a time keeps the person where they are, until none is left. A whole draft that
  // arrives is to be seen.
  const isAllRanked = !isNarrowed && idsIn(rows.unranked).length === 0;
  const [lastCount, setLastCount] = useState(rankedCount(tiers));
  if (lastCount !== rankedCount(tiers)) {
    setLastCount(rankedCount(tiers));
    if (isAllRanked || (lastCount === 0 && !unsaved)) setShown("ranked");
  }
  const ids = { ranked: idsIn(rows.ranked), unranked: idsIn(rows.unranked) };
  const limit =
    rules?.maxRanked && rules.maxRanked < candidates.length
      ? ` ${formatNumber(rankedCount(tiers))} of at most ${formatNumber(rules.maxRanked)}.`
      : "";
  const howToMove = `Drag a name${allowTies ? " onto a tier to tie it" : ""}, or press its handle to move it.`;
  const hints = {
    ranked: `Best first${allowTies ? "" : ", with no ties"}.${limit}`,
    unranked: isAllRanked
      ? ""
      : tiers.length === 0 && !readOnly
        ? "Press Rank beside your first choice."
        : (whyFull ?? "You cannot be matched with these."),
  };
  const empty = {
    ranked: readOnly
      ? "Nothing is ranked."
      : `Nothing ranked yet. Press Rank beside your first choice, or drag ${noun.many} here.`,
    unranked:
      candidates.length > 0 ? `All ${noun.many} are ranked.` : `No ${noun.many} to rank yet.`,
  };

  return (
    <div className="grid grid-cols-1 gap-2 md:grid-cols-[minmax(0,3fr)_minmax(0,2fr)] md:gap-4 print:hidden">
      <div className="bg-sunken flex rounded-xl p-1 md:hidden">
        {SIDES.map((side) => (
          <Button
            key={side}
            variant={shown === side ? "secondary" : "quiet"}
            aria-pressed={shown === side}
            className="min-h-9 flex-1 px-2"
            onClick={() => setShown(side)}
          >
            {TITLES[side]} ({formatNumber(ids[side].length)})
          </Button>
        ))}
      </div>
      {SIDES.map((side) => (
        <section
          key={side}
          aria-label={TITLES[side]}
          className={cn(
            "flex flex-col rounded-2xl border max-md:col-start-1 max-md:row-start-2",
            side === "ranked" && "bg-surface shadow-card",
            // Out of the layout, a pane would lose track of how far it is scrolled.
            shown !== side && "max-md:invisible",
          )}
        >
          <div className="flex min-h-11 flex-wrap items-center justify-end gap-x-2 gap-y-1 border-b px-3 py-1.5 sm:px-4">
            <div className="flex min-w-0 flex-1 basis-20 items-center gap-3">
              <h2 className="heading shrink-0 text-lg max-md:sr-only">
                {TITLES[side]}{" "}
                <span className="text-muted ml-1 font-sans text-sm font-normal">
                  {formatNumber(ids[side].length)}
                </span>
              </h2>
              <p className="text-muted text-xs">
                {hints[side]}{" "}
                {side === "ranked" && !readOnly && (
                  <span className="max-lg:hidden">{howToMove}</span>
                )}
              </p>
            </div>
            {!readOnly && (side === "unranked" || isNarrowed) && ids[side].length > 1 && (
              <Button variant="quiet" size="sm" onClick={() => select(ids[side], true)}>
                Select all
              </Button>
            )}
            {!readOnly && side === "ranked" && isAssessed && <RuleDraftDialog />}
            {!readOnly && side === "ranked" && allowTies && <AddTierButton />}
          </div>
          <RowList
            side={side}
            empty={isNarrowed ? "Nothing here fits your search or filters." : empty[side]}
          />
        </section>
      ))}
    </div>
  );
}

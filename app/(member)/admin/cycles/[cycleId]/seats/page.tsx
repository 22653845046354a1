import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { BlockedButton } from "@/components/ui/blocked-button";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { Notice } from "@/components/ui/notice";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { describeReserves, LAST_TIES } from "@/lib/core/seats/describe-seats";
import { listSeatRules } from "@/lib/market/seats/get-seat-rules";
import { seatBars } from "@/lib/market/seats/seat-bars";
import { seatRulesTable } from "@/lib/office/tables/seat-tables";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CycleTable } from "../_tables/cycle-table";
import { DefaultSeatsDialog, ProgramSeatsDialog } from "./seat-dialogs";

export const metadata: Metadata = { title: "Seats" };

export default async function SeatsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = tableQuery(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const rules = await load(listSeatRules, { cycleId });
  const { default: byDefault, traits } = rules;
  const say = sayIn(cycle);
  const canEdit = isBeforeClosing(cycle);
  const bars = seatBars(cycle, rules);
  const shared = { cycleId, byDefault, traits, isOpen: cycle.state === "open" };
  const { reserves, lastTie } = bars.ofDefault;
  // Rules that were stored before the bar came can still be taken back.
  const isFixed =
    reserves &&
    lastTie &&
    byDefault.reserves.quotas.length === 0 &&
    byDefault.lastTie === "lottery";
  const hasChoice =
    !bars.anywhere.minimum ||
    rules.programs.some((own) => own.reserves || own.lastTie || own.minimum);
  return (
    <>
      {bars.isPlain ? (
        <Notice>
          {reserves}{" "}
          {bars.anywhere.minimum
            ? "The same goes for the other rules here."
            : "Shared limits and minimum sizes do work."}
        </Notice>
      ) : (
        <Card
          title="The default"
          description={say("For every program that has no rules of its own.")}
          actions={canEdit && !isFixed && <DefaultSeatsDialog {...shared} bars={bars.ofDefault} />}
        >
          <DescriptionList
            items={[
              {
                label: "Seats",
                value: describeReserves(byDefault.reserves, traits) ?? "None are reserved.",
              },
              { label: "A tie at the last seat", value: LAST_TIES[byDefault.lastTie].explanation },
            ]}
          />
          {canEdit && isFixed && (
            <BlockedButton reason={reserves}>Change the default</BlockedButton>
          )}
        </Card>
      )}
      <CycleTable
        cycleId={cycleId}
        table="seats"
        caption={say("Programs")}
        page={seatRulesTable(cycle, rules, query)}
        empty={say("No programs yet")}
        actions={
          canEdit && hasChoice
            ? (program) => (
                <div className="flex sm:justify-end">
                  <ProgramSeatsDialog
                    {...shared}
                    program={program}
                    isPlain={bars.isPlain}
                    bars={bars.ofProgram(program)}
                  />
                </div>
              )
            : undefined
        }
      />
    </>
  );
}

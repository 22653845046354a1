import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { PageHeader } from "@/components/ui/page-header";
import { Refusable } from "@/components/ui/refusable";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { programName } from "@/lib/core/names";
import { listSeats, type SeatRow } from "@/lib/office/desk/list-seats";
import { freeSeatsTable } from "@/lib/office/tables/seat-tables";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CycleTable } from "../../_tables/cycle-table";
import { addSeatsAction } from "../actions";
import { TraitField } from "../trait-field";

export const metadata: Metadata = { title: "Free seats" };

const FOR_GOOD = "The next wave fills them. They cannot be taken away again.";
const FIELDS = (
  <>
    <TextField name="seats" label="Seats to add" inputMode="numeric" required autoComplete="off" />
    <TextField name="reason" label="Reason (optional)" autoComplete="off" />
  </>
);

export default async function FreeSeatsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = tableQuery(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const { programs, limits } = await load(listSeats, { cycleId });
  const mayAdd = cycle.hasOffers && !cycle.listsClosedAt;
  const say = sayIn(cycle);
  const adding = ({ code, traits, closed, ...program }: SeatRow): ReactNode => (
    <div className="flex sm:justify-end">
      <Refusable
        reason={closed ? "It closed for want of people." : null}
        label="Add seats"
        size="sm"
      >
        <ActionDialog
          trigger="Add seats"
          triggerLabel={`Add seats to ${programName(program)}`}
          variant="quiet"
          size="sm"
          title={`Add seats to ${programName(program)}`}
          description={`${FOR_GOOD}${limits.length > 0 ? " Any limit that it shares grows with it." : ""}`}
          submitLabel="Add the seats"
          action={addSeatsAction}
          values={{ cycleId, programCode: code }}
        >
          <TraitField label="Kind of seat" traits={traits} />
          {FIELDS}
        </ActionDialog>
      </Refusable>
    </div>
  );
  return (
    <>
      <PageHeader
        level={2}
        title="Free seats"
        description={
          cycle.hasOffers &&
          "A seat is held from the moment that it is offered, and comes free when it is declined."
        }
        actions={
          mayAdd &&
          limits.length > 0 && (
            <ActionDialog
              trigger="Raise a shared limit"
              title="Raise a shared limit"
              description={FOR_GOOD}
              submitLabel="Add the seats"
              action={addSeatsAction}
              values={{ cycleId }}
            >
              <SelectField
                name="groupId"
                label="Limit"
                options={limits.map(({ id, name }) => ({ value: id, label: name }))}
              />
              {FIELDS}
            </ActionDialog>
          )
        }
      />
      <CycleTable
        cycleId={cycleId}
        table="free-seats"
        caption={say("Programs")}
        page={freeSeatsTable(cycle, programs, query)}
        empty={say("No programs")}
        actions={mayAdd ? adding : undefined}
      />
    </>
  );
}

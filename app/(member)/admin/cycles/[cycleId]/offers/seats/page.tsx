import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { NameCell } from "@/components/participants/name-cell";
import { ActionDialog } from "@/components/ui/action-dialog";
import { PageHeader } from "@/components/ui/page-header";
import { PagedTable } from "@/components/ui/paged-table";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { listSeats, type SeatRow } from "@/lib/office/desk/list-seats";
import { pageOf, pageQuery } from "@/lib/platform/paging";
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

function seatsOf({ seats, added, extra }: SeatRow): ReactNode {
  const parts = [added > 0 && `${added} added`, extra > 0 && `${extra} extra`].filter(Boolean);
  return parts.length > 0 ? `${seats} (${parts.join(", ")})` : seats;
}

export default async function FreeSeatsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = pageQuery.parse(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const { programs, limits } = await load(listSeats, { cycleId });
  const mayAdd = cycle.hasOffers && !cycle.listsClosedAt;
  const say = sayIn(cycle);
  const adding = {
    header: "Actions",
    hideHeader: true,
    cell: ({ code, name, traits }: SeatRow) => (
      <div className="flex sm:justify-end">
        <ActionDialog
          trigger="Add seats"
          triggerLabel={`Add seats to ${name}`}
          variant="quiet"
          size="sm"
          title={`Add seats to ${name}`}
          description={`${FOR_GOOD}${limits.length > 0 ? " Any limit that it shares grows with it." : ""}`}
          submitLabel="Add the seats"
          action={addSeatsAction}
          values={{ cycleId, programCode: code }}
        >
          <TraitField label="Kind of seat" traits={traits} />
          {FIELDS}
        </ActionDialog>
      </div>
    ),
  };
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
      <PagedTable
        caption={say("Programs")}
        page={await pageOf(
          programs,
          query,
          ({ name, code, institution }) => `${name} ${code} ${institution}`,
        )}
        search={query.q}
        rowKey={(row) => row.code}
        empty={say("No programs")}
        columns={[
          {
            header: say("Program"),
            cell: ({ name, institution }) => <NameCell name={name} detail={institution} />,
          },
          { header: "Seats", align: "right", cell: seatsOf },
          { header: "Held", align: "right", cell: (row) => row.filled },
          { header: "Free", align: "right", cell: (row) => row.free },
          ...(mayAdd ? [adding] : []),
        ]}
      />
    </>
  );
}

import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay, officeTitle } from "@/app/_server/office-words";
import { NameCell } from "@/components/participants/name-cell";
import { Badge } from "@/components/ui/badge";
import { PagedTable } from "@/components/ui/paged-table";
import type { FillRow } from "@/lib/core/cycles/result-rows";
import { listFill } from "@/lib/outcome/reports/list-report";
import { LeftOverFilter } from "../left-over-filter";
import { reportRequestOf } from "../report-request";

export const generateMetadata = officeTitle("Results by program");

function seatsOf({ seats, received, passed, passedTo, added, extra }: FillRow): ReactNode {
  const moves = [
    received > 0 && `${received} received`,
    passed > 0 && `${passed} passed to ${passedTo}`,
    added > 0 && `${added} added`,
    extra > 0 && `${extra} extra`,
  ].filter(Boolean);
  return moves.length > 0 ? `${seats} (${moves.join(", ")})` : seats;
}

export default async function FillPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const request = await reportRequestOf(props);
  const say = await officeSay(request.cycleId);
  return (
    <PagedTable
      caption={say("Programs")}
      page={await load(listFill, request)}
      search={request.query.q}
      filters={<LeftOverFilter isOn={request.onlyLeftOver} label="Show only the unfilled" />}
      rowKey={(row) => row.code}
      empty="Every seat was filled"
      columns={[
        {
          header: say("Program"),
          cell: ({ name, code }) => <NameCell name={name} detail={code} />,
        },
        { header: say("Institution"), wide: true, cell: (row) => row.institution },
        { header: "Seats", align: "right", cell: seatsOf },
        {
          header: "Filled",
          align: "right",
          cell: ({ filled, filledLater, closed, seats }) =>
            closed ? (
              <Badge tone="warning">Closed</Badge>
            ) : filled > seats ? (
              `${filled} (${filled - seats} over)`
            ) : filledLater > 0 ? (
              `${filled} (${filledLater} in a later round)`
            ) : (
              filled
            ),
        },
        { header: "Unfilled", align: "right", cell: (row) => Math.max(0, row.seats - row.filled) },
      ]}
    />
  );
}

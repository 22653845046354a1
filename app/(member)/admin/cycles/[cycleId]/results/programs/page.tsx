import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay, officeTitle } from "@/app/_server/office-words";
import { listFill } from "@/lib/outcome/reports/list-report";
import { CycleTable } from "../../_tables/cycle-table";
import { reportRequestOf } from "../report-request";
import { withResult } from "../with-result";

export const generateMetadata = officeTitle("Results by program");

async function FillPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId, query } = await reportRequestOf(props, { unfilled: ["1.."] });
  const say = await officeSay(cycleId);
  return (
    <CycleTable
      cycleId={cycleId}
      table="fill"
      caption={say("Programs")}
      page={await load(listFill, { cycleId, query })}
      empty={say("No programs")}
    />
  );
}

export default withResult(FillPage);

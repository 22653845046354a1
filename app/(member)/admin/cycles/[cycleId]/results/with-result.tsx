import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { hasResult } from "@/lib/office/desk/visits";
import { NoResults } from "./no-results";

type ReportPage = (props: PageProps<"cycleId">) => Promise<ReactNode>;

/** A page runs even if its layout leaves it out, and asking too early would be logged as a refusal. */
export function withResult(page: ReportPage): ReportPage {
  return async function Report(props) {
    const cycle = await load(getCycle, { cycleId: (await props.params).cycleId });
    return hasResult(cycle) ? page(props) : <NoResults cycle={cycle} />;
  };
}

import type { PageProps } from "@/app/_server/load";
import { tableQuery, type TableQuery } from "@/lib/platform/tables/table-query";

/** `leftOver` is the filter that `?show=left-over` stands for. */
export async function reportRequestOf(
  props: PageProps<"cycleId">,
  leftOver?: Record<string, string[]>,
): Promise<{ cycleId: string; query: TableQuery }> {
  const [{ cycleId }, address] = await Promise.all([props.params, props.searchParams]);
  const { show, ...rest } = address;
  if (!leftOver || (show !== "left-over" && show !== "all"))
    return { cycleId, query: tableQuery(address) };
  return { cycleId, query: tableQuery({ ...(show === "left-over" && leftOver), ...rest }) };
}

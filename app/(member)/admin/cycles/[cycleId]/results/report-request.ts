import type { PageProps } from "@/app/_server/load";
import { pageQuery, type PageQuery } from "@/lib/platform/paging";

export async function reportRequestOf(
  props: PageProps<"cycleId">,
): Promise<{ cycleId: string; query: PageQuery; onlyLeftOver: boolean }> {
  const [{ cycleId }, searchParams] = await Promise.all([props.params, props.searchParams]);
  const onlyLeftOver = searchParams.show === "left-over";
  return { cycleId, query: pageQuery.parse(searchParams), onlyLeftOver };
}

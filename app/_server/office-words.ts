import type { Metadata } from "next";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn, type Say } from "@/lib/core/cycles/say";
import { load, type PageProps } from "./load";

/** For administrators' pages, whose layout has already loaded the cycle. */
export async function officeSay(cycleId: string): Promise<Say> {
  return sayIn(await load(getCycle, { cycleId }));
}

/** Makes the `generateMetadata` of such a page. */
export function officeTitle(title: string): (props: PageProps<"cycleId">) => Promise<Metadata> {
  return async ({ params }) => ({ title: (await officeSay((await params).cycleId))(title) });
}

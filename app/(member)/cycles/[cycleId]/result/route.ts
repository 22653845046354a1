import { route } from "@/app/_server/route";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";

/** The signed-in applicant's result as JSON. */
export const GET = route<"signed-in", { cycleId: string }>("signed-in", async ({ actor, params }) =>
  Response.json(await getOwnPlacement({ actor, cycleId: params.cycleId })),
);

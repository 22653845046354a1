import { download, route } from "@/app/_server/route";
import { exportAnswerSheet } from "@/lib/office/desk/list-standings";

export const GET = route<"administrator", { cycleId: string }>(
  "administrator",
  async ({ actor, params }) =>
    download(await exportAnswerSheet({ actor, cycleId: params.cycleId })),
);

import { download, route } from "@/app/_server/route";
import { CSV_TYPE, writeCsv } from "@/lib/formats/write-table";
import { exportInvitations, invitationGroup } from "@/lib/office/accounts/joining/invite-everyone";
import { parseInput } from "@/lib/platform/parse-input";

/** Not a GET, because each download makes new links. */
export const POST = route("administrator", async ({ actor, request, params }) => {
  const audience = new URL(request.url).searchParams.get("audience");
  const group = parseInput(invitationGroup, { ...params, audience });
  const body = writeCsv(await exportInvitations({ actor, ...group }));
  return download({ name: `invitations-${group.audience}.csv`, type: CSV_TYPE, body });
});

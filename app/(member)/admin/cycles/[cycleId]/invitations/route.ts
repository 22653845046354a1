import { route } from "@/app/_server/route";
import { exportInvitations, invitationGroup } from "@/lib/accounts/invite-everyone";
import { CSV_TYPE, writeCsv } from "@/lib/formats/write-table";
import { parseInput } from "@/lib/platform/parse-input";

/** Not a GET, because each download makes new links. */
export const POST = route("administrator", async ({ actor, request, params }) => {
  const audience = new URL(request.url).searchParams.get("audience");
  const group = parseInput(invitationGroup, { ...params, audience });
  return new Response(writeCsv(await exportInvitations({ actor, ...group })), {
    headers: {
      "Content-Type": CSV_TYPE,
      "Content-Disposition": `attachment; filename="invitations-${group.audience}.csv"`,
    },
  });
});

import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { getImport } from "@/lib/market/imports/get-import";

const TITLES = {
  reading: "Your files are being read",
  previewed: "Your files are not imported yet",
  applying: "Your files are being imported",
};

/** Until it is through, the figures on the overview lack it. */
export async function ImportUnderWay({ cycleId }: { cycleId: string }): Promise<ReactNode> {
  const upload = await load(getImport, { cycleId });
  if (!upload || upload.state === "applied") return null;
  const actions = (
    <ButtonLink variant="secondary" href={`/admin/cycles/${cycleId}/import`}>
      Go to your files
    </ButtonLink>
  );
  return (
    <Notice title={TITLES[upload.state]} actions={actions}>
      This page does not count them so far.
      {upload.state !== "previewed" && <AutoRefresh everyMs={2000} />}
    </Notice>
  );
}

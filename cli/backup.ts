import { writeBackup } from "@/lib/edge/backups/write-backup";
import { UserError } from "@/lib/platform/errors";
import { withInstallation } from "@/lib/platform/installation/open-installation";
import { settings } from "@/lib/platform/settings";

export async function backup(name: string | undefined, { demo = false }): Promise<void> {
  const file = name ?? `tiermatch-${new Date().toISOString().replace(/[-:]|\.\d+/g, "")}.backup`;
  const rows = await withInstallation({ demo }, ({ databaseUrl, hasItsSecret }) => {
    if (!hasItsSecret) {
      throw new UserError(
        "The backup must hold the server's secret. Set NEXTAUTH_SECRET or TIERMATCH_DATA_DIR as for the server.",
      );
    }
    return writeBackup({ databaseUrl, file, isDemo: demo, secret: settings().secret });
  });
  console.error(
    `Saved ${rows.toLocaleString("en")} rows and the secret. The file holds every ranking: keep it private.`,
  );
  console.log(file);
}

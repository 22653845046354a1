import { readHeaderFor, restoreBackup } from "@/lib/edge/backups/restore-backup";
import { createDataFolder } from "@/lib/platform/installation/data-folder";
import { withInstallation } from "@/lib/platform/installation/open-installation";
import { secretFile } from "@/lib/platform/installation/secret";
import { replaceSecretFile } from "@/lib/platform/secret-file";
import { settings } from "@/lib/platform/settings";

export async function restore(file: string, { demo = false, replace = false }): Promise<void> {
  // A wrong file should not leave a new installation behind.
  await readHeaderFor(file, demo);
  await withInstallation({ demo, create: true }, async ({ databaseUrl, secretSource }) => {
    createDataFolder();
    const { createdAt, secret } = await restoreBackup({ databaseUrl, file, isDemo: demo, replace });
    console.error(`Restored the data as it was at ${createdAt}.`);
    if (secret === settings().secret) return;
    replaceSecretFile(secretFile(), secret);
    console.error(
      secretSource === "given"
        ? `It needs its own secret: set NEXTAUTH_SECRET to the contents of ${secretFile()} and restart Tiermatch.`
        : "It came with its own secret: restart Tiermatch if it is running.",
    );
  });
}

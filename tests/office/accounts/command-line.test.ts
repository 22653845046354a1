import fs from "node:fs";
import { afterAll, expect, test } from "vitest";
import { findResetAddress } from "@/lib/office/accounts/passwords/reset-password";
import { settings } from "@/lib/platform/settings";
import { useBuild } from "../../support/build";
import { runTiermatch, temporaryFolder } from "../../support/tiermatch-process";
import { addUser, tokenOf, useAccounts } from "./support";

useBuild("bundle");
useAccounts();

const emptyFolder = temporaryFolder();
afterAll(() => fs.rmSync(emptyFolder, { recursive: true }));

function run(email: string) {
  const { databaseUrl, secret, dataDir } = settings();
  const env = { DATABASE_URL: databaseUrl, NEXTAUTH_SECRET: secret, TIERMATCH_DATA_DIR: dataDir };
  return runTiermatch(["reset-password", email], {
    ...env,
    NEXTAUTH_URL: "https://match.example.org",
  });
}

test("reset-password prints a live link for that account", async () => {
  const { email } = await addUser();
  const { code, output } = await run(email.toUpperCase());
  expect(code).toBe(0);
  const link = /^https:\/\/match\.example\.org\/reset-password\/\S+$/m.exec(output)?.[0];
  expect(await findResetAddress(tokenOf(link))).toBe(email);
});

test("reset-password says when the account or the installation is not there", async () => {
  const unknown = await run("nobody@example.org");
  const misplaced = await runTiermatch(["reset-password", "ana@example.org"], {
    TIERMATCH_DATA_DIR: emptyFolder,
  });
  expect(unknown).toEqual({
    code: 2,
    output: expect.stringContaining("No account has the address"),
  });
  expect(misplaced).toEqual({
    code: 2,
    output: expect.stringContaining("There is no installation"),
  });
  expect(unknown.output + misplaced.output).not.toContain("    at ");
});

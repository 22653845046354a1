import type { Command } from "commander";

export function addAccountCommands(program: Command): void {
  program
    .command("reset-password")
    .summary("print a link with which someone sets a new password")
    .description(
      "Sign an account out everywhere, void its password, and print a one-time link for choosing a new one. Works whether or not the server is running.",
    )
    .argument("<email>", "the address that the person signs in with")
    .option("--remove-two-step", "also turn off two-step sign-in, as after a lost phone")
    .addHelpText(
      "after",
      `
Give it the server's settings: TIERMATCH_DATA_DIR or DATABASE_URL to find the account,
and NEXTAUTH_URL or PORT for the link.

Example:
  tiermatch reset-password ana@example.org`,
    )
    .action(async (email, options) =>
      (await import("./reset-password")).resetPassword(email, options),
    );
}

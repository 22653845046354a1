import { type Command, Option } from "commander";

export function addAuditCommand(program: Command): void {
  program
    .command("audit")
    .summary("check a bundle: digests, replay and stability")
    .description("Check a bundle's digests, run its match again and check stability, all offline.")
    .argument("<bundle>", "a bundle, or the proof that a participant downloads")
    .option(
      "--digest <digest>",
      "a published digest that the file must have; may be repeated",
      (digest: string, earlier: string[] = []) => [...earlier, digest],
    )
    .addOption(new Option("-f, --format <format>").choices(["table", "json"]).default("table"))
    .addHelpText(
      "after",
      `
Examples:
  tiermatch match market.json --bundle bundle.json && tiermatch audit bundle.json
  tiermatch audit bundle.json --digest "$CLOSING_DIGEST" --digest "$RESULT_DIGEST"

Exits with 1 if anything was changed, and with 2 if the file cannot be read as a bundle.`,
    )
    .action(async (bundle, options) => (await import("./audit")).audit(bundle, options));
}

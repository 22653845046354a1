import { Command, CommanderError } from "commander";
import { MarketError } from "@/lib/matching/market-error";
import { UserError } from "@/lib/platform/errors";
import { version } from "@/package.json";
import { addAccountCommands } from "./account-commands";
import { addAuditCommand } from "./audit-command";
import { addConvertCommand } from "./convert-command";
import { addEngineCommands } from "./engine-commands";
import { addServerCommands } from "./server-commands";
import { BAD_INPUT, printError, UsageError } from "./terminal";

const program = new Command("tiermatch")
  .description("A clearinghouse for admissions and residency matches, with tiered rankings.")
  .version(version)
  .showHelpAfterError("(add --help for usage)")
  .exitOverride()
  .addHelpText(
    "after",
    `
Exit codes: 0 done; 1 a negative answer, such as "unstable"; 2 bad usage or input.
Run "tiermatch COMMAND --help" for a command's options and examples.`,
  );

// Each command imports its implementation only when it runs, so that every command starts quickly.
addServerCommands(program);
addEngineCommands(program);
addAuditCommand(program);
addConvertCommand(program);
addAccountCommands(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    return;
  }
  if (error instanceof MarketError || error instanceof UsageError || error instanceof UserError)
    printError(error.message);
  else console.error(error);
  // Never 1, which a script would take for an answer.
  process.exitCode = BAD_INPUT;
});

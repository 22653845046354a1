import { Command } from "commander";
import { version } from "@/package.json";
import { addAccountCommands } from "./account-commands";
import { addAuditCommand } from "./audit-command";
import { addConvertCommand } from "./convert-command";
import { addEngineCommands } from "./engine-commands";
import { addRefillCommand } from "./refill-command";
import { addServerCommands } from "./server-commands";

export const program = new Command("tiermatch")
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
addRefillCommand(program);
addAuditCommand(program);
addConvertCommand(program);
addAccountCommands(program);

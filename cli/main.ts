import { CommanderError } from "commander";
import { MarketError } from "@/lib/matching/market-error";
import { UserError } from "@/lib/platform/errors";
import { program } from "./program";
import { BAD_INPUT, printError, UsageError } from "./terminal";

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

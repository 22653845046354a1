import { Command } from "commander";
import { expect, test } from "vitest";
import { addAccountCommands } from "@/cli/account-commands";
import { addAuditCommand } from "@/cli/audit-command";
import { addConvertCommand } from "@/cli/convert-command";
import { addEngineCommands } from "@/cli/engine-commands";
import { addServerCommands } from "@/cli/server-commands";

const program = new Command("tiermatch");
addServerCommands(program);
addEngineCommands(program);
addAuditCommand(program);
addConvertCommand(program);
addAccountCommands(program);

test.each(program.commands.map((command) => [command.name(), command] as const))(
  "the help of %s describes it and shows an example",
  (name, command) => {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(command.description()).not.toBe("");
    expect(help.split(/^Examples?:$/m)[1]).toContain(`tiermatch ${name}`);
  },
);

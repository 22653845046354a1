import { expect, test } from "vitest";
import { program } from "@/cli/program";

test.each(program.commands.map((command) => [command.name(), command] as const))(
  "the help of %s describes it and shows an example",
  (name, command) => {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(command.description()).not.toBe("");
    expect(help.split(/^Examples?:$/m)[1]).toContain(`tiermatch ${name}`);
  },
);

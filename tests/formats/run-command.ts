import { Command } from "commander";
import { vi } from "vitest";
import { addConvertCommand } from "@/cli/convert-command";
import { addEngineCommands } from "@/cli/engine-commands";

/** Runs a command in this process, which is far quicker than starting one. */
export async function runCommand(...words) {
  const run = { output: "", notes: "", error: undefined };
  const spies = Object.entries({ stdout: "output", stderr: "notes" }).map(([stream, key]) =>
    vi.spyOn(process[stream], "write").mockImplementation((text, done) => {
      run[key] += text;
      done?.();
      return true;
    }),
  );
  vi.spyOn(process.stdout, "on").mockReturnThis();
  const program = new Command().exitOverride();
  addEngineCommands(program);
  addConvertCommand(program);
  await program.parseAsync(words, { from: "user" }).catch(({ message }) => (run.error = message));
  for (const spy of spies) spy.mockRestore();
  vi.mocked(process.stdout.on).mockRestore();
  return run;
}

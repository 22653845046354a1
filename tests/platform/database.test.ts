import { expect, onTestFinished, test, vi } from "vitest";
import { transaction } from "@/lib/platform/database";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

test("reading several relations in a transaction draws no warning from pg", async () => {
  const warn = vi.spyOn(process, "emitWarning");
  onTestFinished(() => warn.mockRestore());
  await makeCycle();
  const cycle = await transaction((tx) =>
    tx.cycle.findFirstOrThrow({
      include: { applicants: true, institutions: true, programs: true },
    }),
  );
  expect(cycle.programs).toHaveLength(2);
  expect(warn).not.toHaveBeenCalled();
});

import { expect, test } from "vitest";
import { eraseCycle } from "@/lib/office/cycles/erase-cycle";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";

useDatabase();

async function tablesMentioning(text: string) {
  const tables = await db.$queryRaw<{ name: string }[]>`
    SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public'`;
  const found: string[] = [];
  for (const { name } of tables) {
    const query = `SELECT 1 AS one FROM "${name}" t WHERE strpos(t::text, $1) > 0`;
    if ((await db.$queryRawUnsafe<unknown[]>(query, text)).length > 0) found.push(name);
  }
  return found;
}

test("erasing leaves no trace of a person in any table, and spares other cycles", async () => {
  const cycle = await makeCycle({
    market: {
      applicants: ["zuzana", "ben"].map((id) => ({ id, ranking: [["north"]] })),
      programs: [{ id: "north", capacity: 1, ranking: [["zuzana"], ["ben"]] }],
    },
  });
  const [zuzana, ben] = [await cycle.applicant("zuzana"), await cycle.applicant("ben")];
  const other = await makeCycle();
  await db.applicant.updateMany({
    where: { cycleId: other.cycleId, code: "ben" },
    data: { userId: ben.actor.id },
  });
  const request = { ...cycle.asAdmin, confirmation: "Test cycle" };
  await expect(eraseCycle(request)).rejects.toThrow("is open");
  await cycle.closeRunAndPublish();
  await expect(eraseCycle({ ...request, actor: zuzana.actor })).rejects.toThrow(NotFoundError);
  await expect(eraseCycle({ ...request, confirmation: "test" })).rejects.toThrow("exactly");
  expect(await tablesMentioning("zuzana")).toContain("Snapshot");

  await eraseCycle(request);
  expect(await tablesMentioning("zuzana")).toEqual([]);
  expect(await tablesMentioning(zuzana.actor.email)).toEqual([]);
  expect(await db.applicant.count({ where: { userId: ben.actor.id } })).toBe(1);
});

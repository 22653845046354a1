import { randomUUID } from "node:crypto";
import type { Transaction } from "@/lib/platform/database";

/** With their staff and programs. Given `seats` by code, only those programs, with those seats. */
export async function copyInstitutions(
  tx: Transaction,
  { from, to: cycleId, seats }: { from: string; to: string; seats?: Map<string, number> },
): Promise<void> {
  const originals = await tx.institution.findMany({
    where: { cycleId: from },
    include: { programs: true, staff: true },
  });
  const institutions = originals
    .map((original) => ({
      ...original,
      id: randomUUID(),
      programs: original.programs.filter(({ code }) => seats?.has(code) ?? true),
    }))
    .filter(({ programs }) => !seats || programs.length > 0);
  await tx.institution.createMany({
    data: institutions.map(({ id, name }) => ({ id, cycleId, name })),
  });
  await tx.staffMember.createMany({
    data: institutions.flatMap(({ id: institutionId, staff }) =>
      staff.map(({ name, email, role, userId }) => ({ institutionId, name, email, role, userId })),
    ),
  });
  const programs = institutions.flatMap(({ id: institutionId, programs }) =>
    programs.map(({ code, name, capacity, city, description, latitude, longitude }) => {
      const profile = { code, name, city, description, latitude, longitude };
      return {
        ...profile,
        capacity: seats?.get(code) ?? capacity,
        id: randomUUID(),
        cycleId,
        institutionId,
      };
    }),
  );
  await tx.program.createMany({ data: programs });
  await tx.rankingList.createMany({ data: programs.map(({ id }) => ({ cycleId, programId: id })) });
}

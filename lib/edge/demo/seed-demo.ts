import { loadMarket } from "@/lib/market/imports/load-market";
import { createApplicant, createProgram } from "@/lib/market/participants/create-participants";
import { draftOf } from "@/lib/market/rankings/stored-list";
import { DEMO_ACCOUNTS } from "@/lib/office/accounts/demo-accounts";
import { createCycle, createCycleInput } from "@/lib/office/cycles/create-cycle";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { db, Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { demoCouples, inviteDemoApplicant } from "./add-demo-couples";
import { withDemoReversion } from "./add-demo-reversion";
import { addRuledCycle } from "./add-ruled-cycle";
import { accountOf } from "./demo-account";
import { HOSPITALS } from "./demo-cast";
import { DEMO_TIME_ZONE, demoDeadline } from "./keep-demo-open";
import { chance, makeDemoMarket, personName } from "./make-demo-market";
import { ADMISSIONS, PROJECTS } from "./ruled-cycles";

type DemoMarket = ReturnType<typeof makeDemoMarket>;

const UNSUBMITTED = {
  submitted: Prisma.DbNull,
  submittedAt: null,
  submittedBy: null,
  edited: true,
};

async function addCast(tx: Transaction, cycleId: string, market: DemoMarket): Promise<void> {
  for (const [site, hospital] of HOSPITALS.entries()) {
    const director = site === 0 ? DEMO_ACCOUNTS[1].name : personName(500 + site);
    const { id: userId, name, email } = await accountOf(tx, director);
    const { id: institutionId } = await tx.institution.create({
      data: { cycleId, name: hospital.name, staff: { create: { userId, name, email } } },
    });
    for (const program of market.programs.filter((each) => each.hospital === hospital)) {
      const { id: code, name, capacity, location, specialty } = program;
      const details = { city: hospital.city, description: specialty.description, ...location };
      await createProgram(tx, { cycleId, institutionId, code, name, capacity, ...details });
    }
  }
  for (const { id: code, name, location } of market.applicants) {
    const { id: userId, email } = await accountOf(tx, name);
    await createApplicant(tx, { cycleId, code, name, email, userId, ...location });
  }
}

/** Leaves something for each role to do, and a few stragglers for the administrator to see. */
async function leaveWorkUndone(cycleId: string, market: DemoMarket): Promise<void> {
  const stragglers = market.applicants
    .map(({ id }) => id)
    .filter((id) => chance(id, "late") < 0.06);
  await db.rankingList.updateMany({
    where: { cycleId, applicant: { code: { in: stragglers } } },
    data: UNSUBMITTED,
  });
  const [applicant, program] = [market.applicants[0].id, market.programs[1].id];
  const unfinished = await db.rankingList.findMany({
    where: { cycleId, OR: [{ applicant: { code: applicant } }, { program: { code: program } }] },
  });
  for (const list of unfinished) {
    const draft = draftOf(list)
      .slice(0, 3)
      .map(({ members }, tier) => ({ name: ["Top choices", "Also excellent", ""][tier], members }));
    await db.rankingList.update({ where: { id: list.id }, data: { ...UNSUBMITTED, draft } });
  }
}

/** Opening comes last, so a demo with no opened cycle was cut short and is made again. */
export async function seedDemo(): Promise<void> {
  if (await db.cycle.findFirst({ where: { openedAt: { not: null } }, select: { id: true } }))
    return;
  await db.cycle.deleteMany();

  const actor = await accountOf(db, DEMO_ACCOUNTS[2].name, true);
  const ruledIds: string[] = [];
  for (const plan of [PROJECTS, ADMISSIONS]) ruledIds.push(await addRuledCycle(actor, plan));
  const name = `Residency Match ${new Date().getFullYear() + 1}`;
  const cycleId = await createCycle({
    actor,
    ...createCycleInput.parse({ name, allowCouples: true }),
  });
  const market = makeDemoMarket();
  await transaction((tx) => addCast(tx, cycleId, market));
  const couples = demoCouples(market.applicants);
  await inviteDemoApplicant(cycleId, market.applicants);
  await loadMarket({
    actor,
    cycleId,
    market: { ...market, programs: withDemoReversion(market.programs), couples },
  });
  await leaveWorkUndone(cycleId, market);
  const schedule = { timeZone: DEMO_TIME_ZONE, closesAt: demoDeadline() };
  await db.cycle.updateMany({ data: schedule });
  for (const id of [cycleId, ...ruledIds]) await openCycle({ actor, cycleId: id });
}

import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { db } from "@/lib/platform/database";
import { ForbiddenError, NotFoundError } from "@/lib/platform/errors";
import { makeCycle, makeUser } from "../support/cycles";
import { useDatabase } from "../support/database";
import { fingerprint } from "../support/fingerprint";
import { makeOffers } from "../support/offers";
import { findUseCases } from "../support/use-cases";

useDatabase();

const APPLICANTS = ["ana", "ben"];
const STAFF = ["director", "coordinator"];
const ROLES = ["admin", ...APPLICANTS, ...STAFF, "rival", "stranger"];

/**
 * Who may, the rows that the request names, and the use cases. Everyone else gets "not found". Use
 * cases are found in the source, and one that is not named here must be for administrators alone.
 */
const RULES: [allowed: string[], subject: string, ...names: string[]][] = [
  [APPLICANTS, "cycle", "getOwnApplicant", "getOwnPlacement", "explainPlacement"],
  [APPLICANTS, "cycle", "getOwnProgress", "getOwnResult", "getOwnLetter"],
  [APPLICANTS, "cycle", "browsePrograms", "addToList", "applyToProgram", "withdrawApplication"],
  [APPLICANTS, "cycle", "getOwnCouple", "getCoupleRequest", "namePartner", "unlinkCouple"],
  [APPLICANTS, "cycle", "declinePartner"],
  [APPLICANTS, "cycle", "saveJointList", "draftJointList", "submitJointList"],
  [APPLICANTS, "cycle", "listAnnouncements", "getOwnVerification"],
  [APPLICANTS, "cycle", "answerOffer", "getOwnHistory", "getWaitingLists"],
  [APPLICANTS, "cycle", "getListing", "getCrowding"],
  [STAFF, "north", "countApplicants"],
  [APPLICANTS, "cycle", "getOwnValues", "saveOwnValues"],
  [["admin", ...APPLICANTS], "cycle", "getRulesInUse"],
  [["admin", ...STAFF], "north", "getRule", "previewOrder"],
  [["admin", "director"], "north", "changeProgramRule"],
  [["ana"], "ana", "getList", "saveList", "submitList"],
  [["admin", "ana"], "ana", "withdrawApplicant"],
  [STAFF, "north", "getList", "saveList", "submitList", "previewProgramRanking"],
  [STAFF, "north", "getProgram", "getRoster", "exportRoster", "countFilledSeats"],
  [STAFF, "north", "getAssessments", "getAssessment", "saveAssessment"],
  [STAFF, "north", "explainSeats", "getOwnVerification", "getSeatChanges"],
  [["admin", ...STAFF], "north", "getInstitution", "listPrograms", "listAnnouncements"],
  [["admin", "director"], "north", "saveProgram", "withdrawProgram", "setReversion"],
  [["admin", "director"], "north", "addStaffMember", "removeStaffMember", "changeStaffRole"],
  [["admin", "director"], "north", "createInvitation", "countProgramMail"],
];

/** These act on the caller's own account or go by a secret link, and have tests of their own. */
const UNGUARDED = [
  /accounts\/(sign-in|passwords|two-step|view-account|change-identity|administrators\/first-administrator-link)/,
  /accounts\/joining\/(accept-invitation|confirm-invited-address|find-invitation|join-cycle|sign-up)/,
  / (listParticipations|getNextRound|callOperation)$/,
  // Public.
  /read-organisation /,
];

/** A reader may call these, and no other. */
const READING =
  /^(get|read|list|count|last|find|view|preview|review|verify|print|export(?!Bundle|Invitations))/;

/** Except these, which serve only a form. */
const PART_OF_A_CHANGE = ["countProgramMail", "getOrganisation"];

/** These go by the actor's scope and not by one cycle, and have tests of their own. */
const BY_SCOPE = ["listCycles", "listTokens", "listAdministrators"];

const refusalOf = (attempt: () => Promise<unknown>) =>
  attempt().then(
    () => "none",
    (error) =>
      error instanceof NotFoundError || error instanceof ForbiddenError ? "access" : String(error),
  );

const useCases = findUseCases().filter(
  ({ name, module }) => !UNGUARDED.some((pattern) => pattern.test(`${module} ${name}`)),
);

const cases = useCases.flatMap(({ name, module }) => {
  const rules = RULES.filter((rule) => rule.includes(name));
  return (rules.length > 0 ? rules : [[["admin"], "cycle"] as const]).map(([allowed, subject]) => ({
    name,
    module,
    allowed: allowed as string[],
    subject,
  }));
});

test("every rule is for a use case that exists, and the search finds the others too", () => {
  const names = useCases.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(RULES.flatMap(([, , ...named]) => named)));
  expect(names).toEqual(expect.arrayContaining(["closeCycle", "exportBundle", "createToken"]));
});

describe.each(["open", "first stage", "published", "between waves"])(
  "in a cycle that is %s",
  (state) => {
    let actors, rows, limited, everyRow;

    beforeAll(async () => {
      const settings = { twoStageRelease: state === "first stage", allowCouples: true };
      const offers = state === "between waves" && (await makeOffers());
      const cycle = offers || (await makeCycle({ settings }));
      const { cycleId } = cycle;
      const [ana, north] = [await cycle.applicant("ana"), await cycle.staff("north")];
      actors = {
        admin: cycle.admin,
        ana: ana.actor,
        ben: (await cycle.applicant("ben")).actor,
        director: north.actor,
        coordinator: (await cycle.staff("north", "coordinator")).actor,
        rival: (await cycle.staff("south")).actor,
        stranger: await makeUser("Stranger"),
      };
      const common = { cycleId, revision: 0, tiers: [], query: { q: "", page: 1 } };
      const { programId, staffMemberId } = north;
      rows = {
        cycle: { ...common, programId, owner: { cycleId } },
        ana: { ...common, ...ana, owner: { applicantId: ana.applicantId } },
        north: {
          ...common,
          ...north,
          applicantCode: "ana",
          owner: { programId },
          invitee: { staffMemberId },
        },
      };
      if (offers) {
        await offers.answer("ana", "decline", "north");
        await offers.wave();
        rows.cycle.waveId = (await offers.computeWave()).waveId;
      } else if (state !== "open") await cycle.closeRunAndPublish();

      const limit = (limitedTo, cycleIds: string[]) =>
        db.user.create({
          data: { name: limitedTo, email: `${randomUUID()}@example.org`, limitedTo, cycleIds },
        });
      limited = {
        reader: await limit("reading", []),
        cycleReader: await limit("readingCycles", [cycleId]),
        outsider: await limit("cycles", [(await makeCycle({ open: false })).cycleId]),
      };
      const token = {
        tokenHash: randomUUID(),
        name: "",
        userId: cycle.admin.id,
        expiresAt: new Date(),
      };
      // Well-formed for every use case, so that only access can be what refuses it.
      everyRow = {
        ...{ applicantId: ana.applicantId, ownerId: ana.applicantId, programId },
        ...{
          kind: "applicant",
          id: ana.applicantId,
          userId: cycle.admin.id,
          email: ana.actor.email,
        },
        runId: (await db.run.findFirst({ where: { cycleId } }))?.id ?? randomUUID(),
        tokenId: (await db.apiToken.create({ data: token })).id,
        mailing: { of: "everyone" },
        group: { all: "applicants" },
        purpose: "invite",
        ...{ audience: "applicants", format: "csv", table: "placements", kept: null },
      };
    });

    test.each(cases)("only $allowed may $name ($subject)", async (each) => {
      const { name, module, allowed, subject } = each;
      const useCase = (await import(/* @vite-ignore */ `../../${module}.ts`))[name];
      for (const role of ROLES.filter((other) => !allowed.includes(other))) {
        const attempt = async () => useCase({ ...rows[subject], actor: actors[role] });
        await expect(attempt(), role).rejects.toBeInstanceOf(NotFoundError);
      }
    });

    test("a reader changes nothing, and an administrator of another cycle gets nothing", async () => {
      const before = await fingerprint("AuditEvent");
      for (const { name, module, allowed, subject } of cases) {
        const useCase = (await import(/* @vite-ignore */ `../../${module}.ts`))[name];
        const as = (actor) =>
          refusalOf(async () => useCase({ ...everyRow, ...rows[subject], actor }));
        if (!BY_SCOPE.includes(name))
          expect.soft(await as(limited.outsider), `${name} as outsider`).toBe("access");
        const mayRead =
          READING.test(name) && !PART_OF_A_CHANGE.includes(name) && allowed.includes("admin");
        expect
          .soft(await as(limited.reader), `${name} as reader`)
          .toBe(mayRead ? await as(actors.admin) : "access");
        if (!mayRead)
          expect.soft(await as(limited.cycleReader), `${name} as its reader`).toBe("access");
      }
      expect(await fingerprint("AuditEvent")).toEqual(before);
      const actorId = { in: Object.values(limited).map(({ id }) => id) };
      const acts = await db.auditEvent.findMany({ where: { actorId } });
      expect(acts.filter(({ action }) => !/\.(exported|printed)$/.test(action))).toEqual([]);
    }, 60_000);
  },
);

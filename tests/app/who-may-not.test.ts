import { beforeAll, describe, expect, test } from "vitest";
import { NotFoundError } from "@/lib/platform/errors";
import { makeCycle, makeUser } from "../support/cycles";
import { useDatabase } from "../support/database";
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
    let actors, rows;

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
    });

    test.each(cases)("only $allowed may $name ($subject)", async (each) => {
      const { name, module, allowed, subject } = each;
      const useCase = (await import(/* @vite-ignore */ `../../${module}.ts`))[name];
      for (const role of ROLES.filter((other) => !allowed.includes(other))) {
        const attempt = async () => useCase({ ...rows[subject], actor: actors[role] });
        await expect(attempt(), role).rejects.toBeInstanceOf(NotFoundError);
      }
    });
  },
);

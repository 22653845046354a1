import { beforeAll, describe, expect, test } from "vitest";
import { listAnnouncements } from "@/lib/announcements/list-announcements";
import { applyToProgram } from "@/lib/applications/apply-to-program";
import { browsePrograms } from "@/lib/applications/browse-programs";
import { withdrawApplication } from "@/lib/applications/withdraw-application";
import { getComparison } from "@/lib/comparisons/get-comparison";
import { startComparison } from "@/lib/comparisons/start-comparison";
import { stopComparison } from "@/lib/comparisons/stop-comparison";
import { approveRelease, holdRelease } from "@/lib/cycles/approve-release";
import { changeDetails, changeRules } from "@/lib/cycles/change-cycle";
import { closeCycle } from "@/lib/cycles/close-cycle";
import { copyCycle } from "@/lib/cycles/copy-cycle";
import { countSubmissions } from "@/lib/cycles/count-submissions";
import { createCycle } from "@/lib/cycles/create-cycle";
import { deleteDraftCycle } from "@/lib/cycles/delete-draft-cycle";
import { getCycle } from "@/lib/cycles/get-cycle";
import { listCycles } from "@/lib/cycles/list-cycles";
import { openCycle } from "@/lib/cycles/open-cycle";
import { publishCycle } from "@/lib/cycles/publish-cycle";
import { releasePlaces } from "@/lib/cycles/release-places";
import { reopenCycle } from "@/lib/cycles/reopen-cycle";
import { lastRemindedAt, sendReminder } from "@/lib/cycles/send-reminder";
import { setSchedule } from "@/lib/cycles/set-schedule";
import { loadMarket } from "@/lib/imports/load-market";
import { addStaffMember } from "@/lib/participants/add-staff-member";
import { changeStaffRole } from "@/lib/participants/change-staff-role";
import { getInstitution } from "@/lib/participants/get-institution";
import { getOwnApplicant } from "@/lib/participants/get-own-applicant";
import { getProgram } from "@/lib/participants/get-program";
import { listApplicants } from "@/lib/participants/list-applicants";
import { listInstitutions } from "@/lib/participants/list-institutions";
import { removeParticipant } from "@/lib/participants/remove-participant";
import { removeStaffMember } from "@/lib/participants/remove-staff-member";
import { saveApplicant } from "@/lib/participants/save-applicant";
import { saveInstitution } from "@/lib/participants/save-institution";
import { saveProgram } from "@/lib/participants/save-program";
import { reinstateApplicant, withdrawApplicant } from "@/lib/participants/withdraw-applicant";
import { reinstateProgram, withdrawProgram } from "@/lib/participants/withdraw-program";
import { NotFoundError } from "@/lib/platform/errors";
import { getList } from "@/lib/rankings/get-list";
import { saveList } from "@/lib/rankings/save-list";
import { submitList } from "@/lib/rankings/submit-list";
import { findResultOddities } from "@/lib/readiness/find-result-oddities";
import { getReadiness } from "@/lib/readiness/get-readiness";
import { exportResults } from "@/lib/reports/export-results";
import { exportRoster } from "@/lib/reports/export-roster";
import { getDashboard } from "@/lib/reports/get-dashboard";
import { listFill, listPlacements } from "@/lib/reports/list-report";
import { countFilledSeats } from "@/lib/results/count-filled-seats";
import { getOwnPlacement } from "@/lib/results/get-own-placement";
import { getRoster } from "@/lib/results/get-roster";
import { cancelRun } from "@/lib/runs/cancel-run";
import { getLatestRun } from "@/lib/runs/get-latest-run";
import { retryRun } from "@/lib/runs/retry-run";
import { makeCycle, makeUser } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

const ROLES = ["admin", "ana", "ben", "director", "coordinator", "rival", "stranger"];

/** Who may, the rows that the request names, and the use cases. Everyone else gets "not found". */
const TABLE = [
  [
    ["admin"],
    "cycle",
    [createCycle, listCycles, getCycle, changeDetails, changeRules, deleteDraftCycle, openCycle],
    [closeCycle, publishCycle, countSubmissions, getLatestRun, cancelRun, retryRun, loadMarket],
    [getDashboard, listPlacements, listFill, exportResults],
    [setSchedule, reopenCycle, approveRelease, holdRelease, releasePlaces, copyCycle],
    [sendReminder, lastRemindedAt, getReadiness, findResultOddities],
    [startComparison, stopComparison, getComparison],
    [listApplicants, listInstitutions, saveApplicant, saveInstitution, removeParticipant],
  ],
  [
    ["ana", "ben"],
    "cycle",
    [getOwnApplicant, getOwnPlacement, browsePrograms, applyToProgram, withdrawApplication],
  ],
  [["ana"], "ana", [getList, saveList, submitList]],
  [["director", "coordinator"], "north", [getList, saveList, submitList, getProgram, getRoster]],
  [["director", "coordinator"], "north", [exportRoster, countFilledSeats]],
  [["admin", "director", "coordinator"], "north", [getInstitution, listAnnouncements]],
  [["admin", "director"], "north", [saveProgram, addStaffMember, removeStaffMember]],
  [["admin", "director"], "north", [changeStaffRole, withdrawProgram]],
  [["admin"], "north", [reinstateProgram]],
  [["admin", "ana"], "ana", [withdrawApplicant]],
  [["admin"], "ana", [reinstateApplicant]],
  [["ana", "ben"], "cycle", [listAnnouncements]],
] as const;

describe.each(["open", "published"])("in a cycle that is %s", (state) => {
  let actors, rows;

  beforeAll(async () => {
    const cycle = await makeCycle();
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
    rows = {
      cycle: { cycleId: cycle.cycleId, programId: north.programId },
      ana: { ...ana, owner: { applicantId: ana.applicantId }, revision: 0, tiers: [] },
      north: {
        ...north,
        cycleId: cycle.cycleId,
        owner: { programId: north.programId },
        revision: 0,
        tiers: [],
      },
    };
    if (state === "published") await cycle.closeRunAndPublish();
  });

  for (const [allowed, subject, ...useCases] of TABLE) {
    for (const useCase of useCases.flat()) {
      test(`only ${allowed.join(", ")} may ${useCase.name} (${subject})`, async () => {
        for (const role of ROLES.filter((each) => !allowed.includes(each))) {
          const attempt = useCase({ ...rows[subject], actor: actors[role] });
          await expect(attempt, role).rejects.toBeInstanceOf(NotFoundError);
        }
      });
    }
  }
});

import { beforeAll, describe, expect, test } from "vitest";
import { getComparison } from "@/lib/clearing/comparisons/get-comparison";
import { startComparison } from "@/lib/clearing/comparisons/start-comparison";
import { stopComparison } from "@/lib/clearing/comparisons/stop-comparison";
import { cancelRun } from "@/lib/clearing/runs/cancel-run";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import { retryRun } from "@/lib/clearing/runs/retry-run";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { browsePrograms } from "@/lib/market/applications/browse-programs";
import { withdrawApplication } from "@/lib/market/applications/withdraw-application";
import { loadMarket } from "@/lib/market/imports/load-market";
import { addStaffMember } from "@/lib/market/participants/add-staff-member";
import { changeStaffRole } from "@/lib/market/participants/change-staff-role";
import { getInstitution } from "@/lib/market/participants/get-institution";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getProgram } from "@/lib/market/participants/get-program";
import { listApplicants } from "@/lib/market/participants/list-applicants";
import { listInstitutions } from "@/lib/market/participants/list-institutions";
import { removeParticipant } from "@/lib/market/participants/remove-participant";
import { removeStaffMember } from "@/lib/market/participants/remove-staff-member";
import { saveApplicant } from "@/lib/market/participants/save-applicant";
import { saveInstitution } from "@/lib/market/participants/save-institution";
import { saveProgram } from "@/lib/market/participants/save-program";
import {
  reinstateApplicant,
  withdrawApplicant,
} from "@/lib/market/participants/withdraw-applicant";
import { reinstateProgram, withdrawProgram } from "@/lib/market/participants/withdraw-program";
import { getList } from "@/lib/market/rankings/get-list";
import { saveList } from "@/lib/market/rankings/save-list";
import { submitList } from "@/lib/market/rankings/submit-list";
import { listAnnouncements } from "@/lib/office/announcements/list-announcements";
import { approveRelease, holdRelease } from "@/lib/office/cycles/approve-release";
import { changeDetails, changeRules } from "@/lib/office/cycles/change-cycle";
import { copyCycle } from "@/lib/office/cycles/copy-cycle";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { createCycle } from "@/lib/office/cycles/create-cycle";
import { deleteDraftCycle } from "@/lib/office/cycles/delete-draft-cycle";
import { listCycles } from "@/lib/office/cycles/list-cycles";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { releasePlaces } from "@/lib/office/cycles/release-places";
import { reopenCycle } from "@/lib/office/cycles/reopen-cycle";
import { lastRemindedAt, sendReminder } from "@/lib/office/cycles/send-reminder";
import { setSchedule } from "@/lib/office/cycles/set-schedule";
import { findResultOddities } from "@/lib/office/readiness/find-result-oddities";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { exportResults } from "@/lib/outcome/reports/export-results";
import { exportRoster } from "@/lib/outcome/reports/export-roster";
import { getDashboard } from "@/lib/outcome/reports/get-dashboard";
import { listFill, listPlacements } from "@/lib/outcome/reports/list-report";
import { countFilledSeats } from "@/lib/outcome/results/count-filled-seats";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { NotFoundError } from "@/lib/platform/errors";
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

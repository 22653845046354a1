import { addImportFiles, answerImport, applyImport } from "@/lib/market/imports/change-import";
import { getImport } from "@/lib/market/imports/get-import";
import { workOnImport } from "@/lib/market/imports/work-on-import";
import { db } from "@/lib/platform/database";
import { asFiles } from "../formats/sheet-fixtures";
import { makeCycle } from "./cycles";

export async function importer(
  start = { applicants: [], programs: [] },
  open = false,
  settings = {},
) {
  const cycle = await makeCycle({ market: start, open, settings });
  const { asAdmin, cycleId } = cycle;
  const claim = () =>
    db.import.findFirstOrThrow({
      where: { cycleId },
      select: { id: true, state: true, revision: true, attempt: true },
    });
  // The worker's part, without the cost of a thread.
  const work = async () => (await workOnImport(await claim(), () => {}), getImport(asAdmin));
  const upload = async (texts) => (
    await addImportFiles({ ...asAdmin, files: asFiles(texts) }),
    work()
  );
  const answer = async (answers) => (await answerImport({ ...asAdmin, answers }), work());
  const askToApply = async () =>
    applyImport({ ...asAdmin, digest: (await getImport(asAdmin)).preview.changes.digest });
  const apply = async () => (await askToApply(), work());
  const lists = async () => {
    const rows = await db.rankingList.findMany({
      where: { cycleId },
      include: { applicant: true, program: true },
    });
    return Object.fromEntries(
      rows.map((row) => [(row.applicant ?? row.program).code, row.submitted]),
    );
  };
  return { ...cycle, claim, work, upload, answer, askToApply, apply, lists };
}

export const counts = ({ preview }) =>
  Object.fromEntries(
    preview.changes.tallies.map(({ subject, name, added, changed }) => [
      name ?? subject,
      [added, changed],
    ]),
  );

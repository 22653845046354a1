import { download, route } from "@/app/_server/route";
import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";
import { XLSX_TYPE } from "@/lib/formats/write-table";
import { getList } from "@/lib/market/rankings/get-list";

export const GET = route<"signed-in", { programId: string }>(
  "signed-in",
  async ({ actor, params: { programId } }) => {
    const { candidates } = await getList({ actor, owner: { programId } });
    const rows = candidates.map(({ id, name }) => [id, name]);
    const body = await writeWorkbook([
      { name: "ranking", columns: ["applicant", "name", "tier", "score"], rows },
    ]);
    return download({ name: "applicants-to-rank.xlsx", type: XLSX_TYPE, body });
  },
);

import { download, route } from "@/app/_server/route";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";
import { CSV_TYPE, writeCsv, XLSX_TYPE } from "@/lib/formats/write-table";
import { TEMPLATES } from "@/lib/market/imports/templates";
import { found } from "@/lib/platform/errors";

export const GET = route<"administrator", { cycleId: string; name: string }>(
  "administrator",
  async ({ actor, params: { cycleId, name } }) => {
    const { tables, workbook } = TEMPLATES[(await getCycle({ actor, cycleId })).kind];
    const [type, body] =
      name === "tiermatch-template.xlsx"
        ? [XLSX_TYPE, await writeWorkbook(workbook)]
        : [CSV_TYPE, writeCsv(found(tables.find((table) => name === `${table.name}.csv`)))];
    return download({ name, type, body });
  },
);

import { download, route } from "@/app/_server/route";
import { CSV_TEMPLATES, TEMPLATE_SHEETS } from "@/lib/formats/sheets/writing/templates";
import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";
import { CSV_TYPE, writeCsv, XLSX_TYPE } from "@/lib/formats/write-table";
import { found } from "@/lib/platform/errors";

export const GET = route<"administrator", { name: string }>(
  "administrator",
  async ({ params: { name } }) => {
    const [type, body] =
      name === "tiermatch-template.xlsx"
        ? [XLSX_TYPE, await writeWorkbook(TEMPLATE_SHEETS)]
        : [CSV_TYPE, writeCsv(found(CSV_TEMPLATES.find((table) => name === `${table.name}.csv`)))];
    return download({ name, type, body });
  },
);

import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";
import type { OutputTable } from "@/lib/formats/write-table";
import { MarketError } from "@/lib/matching/market-error";
import { UserError } from "@/lib/platform/errors";
import { serveThread } from "@/lib/platform/thread";

serveThread((tables: OutputTable[]) =>
  writeWorkbook(tables).catch((error: unknown) => {
    throw error instanceof MarketError ? new UserError(error.message) : error;
  }),
);

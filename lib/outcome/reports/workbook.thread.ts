import { writeWorkbook } from "@/lib/formats/write-table";
import { serveThread } from "@/lib/platform/thread";

serveThread(writeWorkbook);

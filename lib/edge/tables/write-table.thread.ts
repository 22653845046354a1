import { closeDatabase } from "@/lib/platform/database";
import { serveThread } from "@/lib/platform/thread";
import { writeTable, type FileRequest } from "./write-table";

serveThread((request: FileRequest) => writeTable(request).finally(closeDatabase));

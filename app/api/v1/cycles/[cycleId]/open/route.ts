import { apiRoute } from "@/app/_server/route";
import { operations } from "@/lib/api/operations";

export const POST = apiRoute(operations.openCycle);

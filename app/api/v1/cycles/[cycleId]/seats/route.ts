import { apiRoute } from "@/app/_server/route";
import { operations } from "@/lib/edge/api/operations";

export const GET = apiRoute(operations.getSeatRules);
export const PUT = apiRoute(operations.changeSeatRules);

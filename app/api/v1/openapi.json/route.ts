import { route } from "@/app/_server/route";
import { openApiDocument } from "@/lib/edge/api/openapi";

export const GET = route("public", async () => Response.json(openApiDocument()));

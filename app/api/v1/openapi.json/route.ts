import { route } from "@/app/_server/route";
import { openApiDocument } from "@/lib/api/openapi";

export const GET = route("public", async () => Response.json(openApiDocument()));

import { logoReply } from "@/app/_server/logo-reply";
import { route } from "@/app/_server/route";

export const GET = route("public", async ({ request }) => {
  const { body, headers } = await logoReply(request.url);
  return new Response(body, { headers });
});

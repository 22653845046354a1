import { returnPath } from "@/app/_server/return-path";
import { route } from "@/app/_server/route";
import { dropSignIn } from "@/app/_server/session-cookie";

export const POST = route("public", async ({ request }) => {
  await dropSignIn();
  const next = new URL(request.url).searchParams.get("next") ?? "/sign-in";
  return new Response(null, { status: 303, headers: { Location: returnPath(next) } });
});

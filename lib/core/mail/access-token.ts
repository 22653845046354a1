import { z } from "zod";
import type { MailOAuth } from "@/lib/platform/mail-settings";
import { MailFailure } from "./mail-failure";

const TIMEOUT_MS = 15_000;
/** A token this near its end is not worth starting a connection with. */
const MARGIN_MS = 60_000;

const grant = z.object({
  access_token: z.string().min(1),
  expires_in: z.coerce.number().catch(300),
});
/** Only the code: a provider's description can quote what it was sent. */
const refusal = z.object({ error: z.string().regex(/^\w{1,40}$/) });

let kept: { key: string; token: string; until: number } | undefined;

function noToken(cause: string): MailFailure {
  return new MailFailure("server", `The OAuth provider gave no token (${cause})`);
}

async function requestToken(oauth: MailOAuth): Promise<z.infer<typeof grant>> {
  const { tokenUrl, clientId, clientSecret, refreshToken, scope } = oauth;
  const response = await fetch(tokenUrl, {
    method: "POST",
    body: new URLSearchParams({
      client_id: clientId,
      client_secret: clientSecret,
      grant_type: refreshToken ? "refresh_token" : "client_credentials",
      ...(refreshToken && { refresh_token: refreshToken }),
      ...(scope && { scope }),
    }),
    // A redirect would carry the secret elsewhere.
    redirect: "manual",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw noToken("it could not be reached");
  });
  const answer: unknown = await response.json().catch(() => undefined);
  const granted = grant.safeParse(answer).data;
  if (!granted) throw noToken(refusal.safeParse(answer).data?.error ?? `HTTP ${response.status}`);
  return granted;
}

export async function accessToken(oauth: MailOAuth): Promise<string> {
  const key = JSON.stringify(oauth);
  if (kept?.key === key && kept.until > Date.now()) return kept.token;
  const { access_token: token, expires_in: seconds } = await requestToken(oauth);
  kept = { key, token, until: Date.now() + seconds * 1000 - MARGIN_MS };
  return token;
}

export function forgetAccessToken(): void {
  kept = undefined;
}

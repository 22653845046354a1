import { z } from "zod";
import { UserError } from "./errors";

function limit(max: number): z.ZodOptional<z.ZodCoercedNumber> {
  const rule = `must be a whole number from 1 to ${max}`;
  return z.coerce.number(rule).int(rule).min(1, rule).max(max, rule).optional();
}

export function isLoopback({ hostname }: URL): boolean {
  return ["localhost", "127.0.0.1", "[::1]"].includes(hostname);
}

function keepsSecrets(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const url = new URL(address);
  return url.protocol === "https:" || (url.protocol === "http:" && isLoopback(url));
}

export const mailVariables = z.object({
  MAIL_FROM: z
    .string()
    .regex(
      /^(.*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/,
      "must be a sender such as Match Office <match@example.org>",
    )
    .optional(),
  SMTP_MAX_CONNECTIONS: limit(50),
  SMTP_MAX_PER_MINUTE: limit(60_000),
  SMTP_OAUTH_TOKEN_URL: z
    .string()
    .refine(keepsSecrets, "must be an https address such as https://oauth2.googleapis.com/token")
    .optional(),
  SMTP_OAUTH_CLIENT_ID: z.string().optional(),
  SMTP_OAUTH_CLIENT_SECRET: z.string().optional(),
  SMTP_OAUTH_REFRESH_TOKEN: z.string().optional(),
  SMTP_OAUTH_SCOPE: z.string().optional(),
});
type Variables = z.infer<typeof mailVariables> & { SMTP_URL?: string };

export interface MailOAuth {
  tokenUrl: string;
  clientId: string;
  clientSecret: string;
  /** Without one, the client signs in as itself. */
  refreshToken: string | undefined;
  scope: string | undefined;
}

export interface MailSettings {
  from: { name: string; address: string } | undefined;
  maxConnections: number | undefined;
  maxPerMinute: number | undefined;
  oauth: MailOAuth | undefined;
}

/** All before the address is the name, where a header's parser would split at a comma. */
function sender(text: string): MailSettings["from"] {
  const [, written = "", address = text] = /^(.*)<(.+)>$/.exec(text) ?? [];
  const quoted = /^"((?:[^"\\]|\\.)*)"$/.exec(written.trim());
  return { name: quoted ? quoted[1].replace(/\\(.)/g, "$1") : written.trim(), address };
}

function oauthSettings(env: Variables): MailOAuth | undefined {
  const { SMTP_OAUTH_TOKEN_URL: tokenUrl, SMTP_OAUTH_SCOPE: scope } = env;
  const { SMTP_OAUTH_CLIENT_ID: clientId, SMTP_OAUTH_CLIENT_SECRET: clientSecret } = env;
  const refreshToken = env.SMTP_OAUTH_REFRESH_TOKEN;
  if (![tokenUrl, clientId, clientSecret, refreshToken, scope].some(Boolean)) return undefined;
  if (!tokenUrl || !clientId || !clientSecret) {
    throw new UserError(
      "SMTP_OAUTH_TOKEN_URL, SMTP_OAUTH_CLIENT_ID and SMTP_OAUTH_CLIENT_SECRET must be set together.",
    );
  }
  if (!scope && !refreshToken) {
    throw new UserError("OAuth for mail needs SMTP_OAUTH_SCOPE or SMTP_OAUTH_REFRESH_TOKEN.");
  }
  const server = env.SMTP_URL ? new URL(env.SMTP_URL) : undefined;
  if (!server?.username || server.password) {
    throw new UserError(
      "With OAuth, SMTP_URL must name the mailbox and no password, as in smtp://match%40example.org@host:587.",
    );
  }
  return { tokenUrl, clientId, clientSecret, refreshToken, scope };
}

export function mailSettings(env: Variables): MailSettings {
  return {
    from: env.MAIL_FROM ? sender(env.MAIL_FROM) : undefined,
    maxConnections: env.SMTP_MAX_CONNECTIONS,
    maxPerMinute: env.SMTP_MAX_PER_MINUTE,
    oauth: oauthSettings(env),
  };
}

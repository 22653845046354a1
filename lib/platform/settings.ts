import path from "node:path";
import { z } from "zod";
import { UserError } from "./errors";
import { mailSettings, mailVariables, type MailSettings } from "./mail-settings";

function address(protocol: RegExp, example: string): z.ZodOptional<z.ZodType<string>> {
  return z
    .string()
    .refine((value) => URL.canParse(value) && protocol.test(new URL(value).protocol), {
      error: `must be an address such as ${example}`,
    })
    .optional();
}

const PORT_RULE = "must be a whole number from 1 to 65535";
const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

const variables = z.object({
  PORT: z.coerce
    .number(PORT_RULE)
    .int(PORT_RULE)
    .min(1, PORT_RULE)
    .max(65535, PORT_RULE)
    .default(3000),
  HOST: z
    .union([z.ipv6(), z.hostname()], "must be a host name or an IP address, such as 0.0.0.0")
    .default("127.0.0.1"),
  TIERMATCH_DATA_DIR: z.string().default(".tiermatch"),
  DATABASE_URL: address(/^postgres(ql)?:$/, "postgresql://user:password@host:5432/tiermatch"),
  REDIS_URL: address(/^rediss?:$/, "redis://host:6379"),
  SMTP_URL: address(/^smtps?:$/, "smtps://user:password@host:465"),
  ...mailVariables.shape,
  OIDC_ISSUER: address(/^https?:$/, "https://login.example.org").refine(
    (value) => !value || /^(https:|http:\/\/(localhost|127\.0\.0\.1)([:/]|$))/.test(value),
    "must use https, unless the provider is on this host",
  ),
  OIDC_CLIENT_ID: z.string().optional(),
  OIDC_CLIENT_SECRET: z.string().optional(),
  OIDC_NAME: z.string().default("single sign-on"),
  OIDC_TRUSTED_DOMAINS: z
    .string()
    .transform((list) =>
      list
        .toLowerCase()
        .trim()
        .split(/\s*,\s*/),
    )
    .refine(
      (domains) => domains.every((domain) => z.regexes.domain.test(domain)),
      "must be domains with commas between them, such as example.edu,students.example.edu",
    )
    .default([]),
  NEXTAUTH_URL: address(/^https?:$/, "https://match.example.org").refine(
    (value) => !value || !URL.canParse(value) || new URL(value).pathname === "/",
    "must have no path: Tiermatch is served at the root of its host",
  ),
  NEXTAUTH_SECRET: z
    .string()
    .min(32, "must have at least 32 characters; `openssl rand -base64 32` makes one")
    .optional(),
  TIERMATCH_REQUIRE_TWO_STEP: z.stringbool("must be true or false").default(false),
  LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(", ")}`).default("info"),
});

export const SETTING_NAMES = Object.keys(variables.shape);

export interface Settings {
  port: number;
  host: string;
  /** Where people reach the app, without a trailing slash. */
  baseUrl: string;
  /** Absolute. */
  dataDir: string;
  /** Absent until the embedded database has started, unless the operator named a server. */
  databaseUrl: string | undefined;
  redisUrl: string | undefined;
  smtpUrl: string | undefined;
  mail: MailSettings;
  oidc:
    | {
        issuer: string;
        clientId: string;
        clientSecret: string;
        name: string;
        trustedDomains: string[];
      }
    | undefined;
  secret: string;
  /** Whether administrators must have two-step sign-in. */
  requireTwoStep: boolean;
  demo: boolean;
}

function localUrl(host: string, port: number): string {
  if (["127.0.0.1", "0.0.0.0", "::"].includes(host)) return `http://localhost:${port}`;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

function oidcSettings(env: z.infer<typeof variables>): Settings["oidc"] {
  const { OIDC_ISSUER: issuer, OIDC_CLIENT_ID: clientId, OIDC_CLIENT_SECRET: clientSecret } = env;
  if (issuer && clientId && clientSecret)
    return {
      issuer,
      clientId,
      clientSecret,
      name: env.OIDC_NAME,
      trustedDomains: env.OIDC_TRUSTED_DOMAINS,
    };
  if (!issuer && !clientId && !clientSecret) return undefined;
  throw new UserError("OIDC_ISSUER, OIDC_CLIENT_ID and OIDC_CLIENT_SECRET must be set together.");
}

let last: { key: string; settings: Settings } | undefined;

/** Reads the environment on every call, since start-up fills in what the operator left out. */
export function settings(): Settings {
  const values = SETTING_NAMES.map((name) => process.env[name] || undefined);
  const key = [...values, process.env.TIERMATCH_DEMO].join("\0");
  if (last?.key !== key) last = { key, settings: parseSettings(values) };
  return last.settings;
}

function parseSettings(values: readonly (string | undefined)[]): Settings {
  const given = SETTING_NAMES.map((name, at) => [name, values[at]]);
  const parsed = variables.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    // The values stay out of the message: they may hold passwords.
    const problems = parsed.error.issues.map(({ path, message }) => `${path.join()} ${message}.`);
    throw new UserError([...new Set(problems)].join("\n"));
  }
  const env = parsed.data;
  return {
    port: env.PORT,
    host: env.HOST,
    baseUrl: new URL(env.NEXTAUTH_URL ?? localUrl(env.HOST, env.PORT)).origin,
    dataDir: path.resolve(env.TIERMATCH_DATA_DIR),
    databaseUrl: env.DATABASE_URL,
    redisUrl: env.REDIS_URL,
    smtpUrl: env.SMTP_URL,
    mail: mailSettings(env),
    oidc: oidcSettings(env),
    requireTwoStep: env.TIERMATCH_REQUIRE_TWO_STEP,
    get secret(): string {
      if (!env.NEXTAUTH_SECRET) throw new UserError("NEXTAUTH_SECRET is not set.");
      return env.NEXTAUTH_SECRET;
    },
    // Start-up always overwrites this variable, so it is not the operator's to set.
    demo: process.env.TIERMATCH_DEMO === "1",
  };
}

import { hash, verify } from "@node-rs/argon2";
import { UserError } from "@/lib/platform/errors";
import { drawToken } from "@/lib/platform/secrets";
import { LONGEST_PASSWORD, SHORTEST_PASSWORD } from "./password-length";

/** Argon2id (the library's default) at the cost that OWASP recommends. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

async function isGuessable(password: string, email: string): Promise<boolean> {
  // Loaded late: the list is large, and most processes never set a password.
  const { dictionary } = await import("@zxcvbn-ts/language-common");
  const lowered = password.toLowerCase();
  return (
    dictionary["passwords-common"].includes(lowered) ||
    [email, email.split("@")[0]].includes(lowered) ||
    /^(tiermatch|password)[\d\W]*$/.test(lowered) ||
    /^(.{1,3})\1+$/u.test(lowered)
  );
}

export async function hashNewPassword(password: string, email: string): Promise<string> {
  const { length } = [...password];
  if (length < SHORTEST_PASSWORD) {
    throw new UserError(`Use at least ${SHORTEST_PASSWORD} characters.`, "password");
  }
  if (length > LONGEST_PASSWORD) {
    throw new UserError(`Use at most ${LONGEST_PASSWORD} characters.`, "password");
  }
  if (await isGuessable(password, email)) {
    throw new UserError("That is easy to guess. A few unrelated words work well.", "password");
  }
  return hash(password, COST);
}

let decoyHash: Promise<string> | undefined;

/** Takes as long without a hash as with one, so that time does not reveal who has an account. */
export async function passwordMatches(
  passwordHash: string | null | undefined,
  password: string,
): Promise<boolean> {
  decoyHash ??= hash(drawToken(), COST);
  return verify(passwordHash ?? (await decoyHash), password);
}

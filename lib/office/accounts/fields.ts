import { z } from "zod";
import { emailAddress, requiredText } from "@/lib/platform/fields";
import type { Place } from "./joining/join-cycle";

/** Exactly as typed, spaces too. The rules for a new one are checked where it is hashed. */
export const typedPassword = z.string("Enter a password.").max(2000, "That is too long.");
export const typedCode = z.string("Enter the code.").max(100, "That is too long.");
export const linkToken = z.string().max(100);
const personName = requiredText(200);

export const newAccount = { name: personName, email: emailAddress, password: typedPassword };

/** Where mailed links can sign them in. */
export const newAccountByMail = { ...newAccount, password: typedPassword.default("") };

export const place: z.ZodType<Place> = z.discriminatedUnion(
  "role",
  [
    z.object({ role: z.literal("applicant") }),
    z.object({ role: z.literal("director"), institutionName: requiredText(200) }),
  ],
  "Choose how you take part.",
);

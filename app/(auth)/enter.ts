import { redirect } from "next/navigation";
import { returnPath } from "@/app/_server/return-path";
import { keepSignIn } from "@/app/_server/session-cookie";
import type { SignInToken } from "@/lib/office/accounts/sign-in/sign-ins";

/** Ends a server action that has signed someone in. */
export async function enter(token: SignInToken, next?: string): Promise<never> {
  await keepSignIn(token);
  redirect(returnPath(next));
}

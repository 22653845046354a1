"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { formAction } from "@/app/_server/action";
import { returnPath } from "@/app/_server/return-path";
import { dropSignIn } from "@/app/_server/session-cookie";

export const signOut = formAction(
  "public",
  z.object({ next: z.string().default("/sign-in") }),
  async ({ next }) => {
    await dropSignIn();
    redirect(returnPath(next));
  },
);

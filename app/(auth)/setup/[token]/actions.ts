"use server";

import { z } from "zod";
import { enter } from "@/app/(auth)/enter";
import { formAction } from "@/app/_server/action";
import { currentClient } from "@/app/_server/session";
import { createFirstAdministrator } from "@/lib/office/accounts/administrators/first-administrator-link";
import { linkToken, newAccount } from "@/lib/office/accounts/fields";

export const setUp = formAction(
  "public",
  z.object({ token: linkToken, ...newAccount }),
  async (input) =>
    enter(await createFirstAdministrator({ ...input, client: await currentClient() })),
);

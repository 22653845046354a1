"use server";

import { redirect } from "next/navigation";
import { formAction } from "@/app/_server/action";
import { copyCycle, copyCycleInput } from "@/lib/office/cycles/copy-cycle";
import { createCycle, createCycleInput } from "@/lib/office/cycles/create-cycle";

export const createCycleAction = formAction("administrator", createCycleInput, async (request) =>
  redirect(`/admin/cycles/${await createCycle(request)}`),
);

export const copyCycleAction = formAction("administrator", copyCycleInput, async (request) =>
  redirect(`/admin/cycles/${await copyCycle(request)}`),
);

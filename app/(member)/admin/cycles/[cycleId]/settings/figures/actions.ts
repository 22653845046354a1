"use server";

import { redirect } from "next/navigation";
import { formAction } from "@/app/_server/action";
import {
  figuresReference,
  prepareFigures,
  prepareFiguresInput,
  publishFigures,
  removeFigures,
} from "@/lib/office/figures/publish-figures";

export const prepareFiguresAction = formAction(
  "administrator",
  prepareFiguresInput,
  async (request) => {
    await prepareFigures(request);
    redirect(`/admin/cycles/${request.cycleId}/settings/figures`);
  },
);

export const publishFiguresAction = formAction("administrator", figuresReference, publishFigures);

export const removeFiguresAction = formAction("administrator", figuresReference, removeFigures);

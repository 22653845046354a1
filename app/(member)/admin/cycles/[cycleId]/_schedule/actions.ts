"use server";

import { formAction } from "@/app/_server/action";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { approveRelease, holdRelease } from "@/lib/office/cycles/approve-release";
import { publishCycleInput } from "@/lib/office/cycles/publish-cycle";
import { releasePlaces } from "@/lib/office/cycles/release-places";
import { reopenCycle, reopenCycleInput } from "@/lib/office/cycles/reopen-cycle";
import { sendReminder } from "@/lib/office/cycles/send-reminder";
import { setSchedule, setScheduleInput } from "@/lib/office/cycles/set-schedule";

export const setScheduleAction = formAction("administrator", setScheduleInput, async (request) => {
  await setSchedule(request);
  return { message: "The schedule is saved." };
});

export const sendReminderAction = formAction("administrator", cycleReference, async (request) => {
  await sendReminder(request);
  return { message: "Reminders are on their way." };
});

export const reopenCycleAction = formAction("administrator", reopenCycleInput, reopenCycle);

export const approveReleaseAction = formAction("administrator", publishCycleInput, approveRelease);

export const holdReleaseAction = formAction("administrator", cycleReference, holdRelease);

export const releasePlacesAction = formAction("administrator", cycleReference, releasePlaces);

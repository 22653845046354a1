"use server";

import { formAction } from "@/app/_server/action";
import { approveRelease, holdRelease } from "@/lib/cycles/approve-release";
import { cycleReference } from "@/lib/cycles/cycle-request";
import { publishCycleInput } from "@/lib/cycles/publish-cycle";
import { releasePlaces } from "@/lib/cycles/release-places";
import { reopenCycle, reopenCycleInput } from "@/lib/cycles/reopen-cycle";
import { sendReminder } from "@/lib/cycles/send-reminder";
import { setSchedule, setScheduleInput } from "@/lib/cycles/set-schedule";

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

"use server";

import { formAction } from "@/app/_server/action";
import { createInvitation } from "@/lib/accounts/joining/create-invitation";
import { addStaffMember, addStaffMemberInput } from "@/lib/participants/add-staff-member";
import { changeStaffRole, changeStaffRoleInput } from "@/lib/participants/change-staff-role";
import { removeStaffMember, staffMemberReference } from "@/lib/participants/remove-staff-member";
import { saveProgram, saveProgramInput } from "@/lib/participants/save-program";
import {
  programReference,
  reinstateProgram,
  withdrawProgram,
  withdrawProgramInput,
} from "@/lib/participants/withdraw-program";
import { setReversion, setReversionInput } from "@/lib/reversions/set-reversion";

export const saveProgramAction = formAction("signed-in", saveProgramInput, async (request) => {
  await saveProgram(request);
  return { message: `${request.name} is saved.` };
});

export const addStaffAction = formAction("signed-in", addStaffMemberInput, async (request) => {
  const staffMemberId = await addStaffMember(request);
  return {
    message: `Send this link to ${request.name}. It works once.`,
    link: await createInvitation({ actor: request.actor, invitee: { staffMemberId } }),
  };
});

export const inviteStaffAction = formAction(
  "signed-in",
  staffMemberReference,
  async ({ actor, staffMemberId }) => ({
    link: await createInvitation({ actor, invitee: { staffMemberId } }),
  }),
);

export const removeStaffAction = formAction("signed-in", staffMemberReference, removeStaffMember);

export const changeRoleAction = formAction("signed-in", changeStaffRoleInput, changeStaffRole);

export const withdrawProgramAction = formAction("signed-in", withdrawProgramInput, withdrawProgram);

export const reinstateProgramAction = formAction(
  "administrator",
  programReference,
  reinstateProgram,
);

export const setReversionAction = formAction("signed-in", setReversionInput, setReversion);

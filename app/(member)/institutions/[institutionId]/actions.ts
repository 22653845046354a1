"use server";

import { formAction } from "@/app/_server/action";
import { addStaffMember, addStaffMemberInput } from "@/lib/market/participants/add-staff-member";
import { changeStaffRole, changeStaffRoleInput } from "@/lib/market/participants/change-staff-role";
import {
  removeStaffMember,
  staffMemberReference,
} from "@/lib/market/participants/remove-staff-member";
import { saveProgram, saveProgramInput } from "@/lib/market/participants/save-program";
import {
  programReference,
  reinstateProgram,
  withdrawProgram,
  withdrawProgramInput,
} from "@/lib/market/participants/withdraw-program";
import { setReversion, setReversionInput } from "@/lib/market/reversions/set-reversion";
import { createInvitation } from "@/lib/office/accounts/joining/create-invitation";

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

"use server";

import { z } from "zod";
import { formAction } from "@/app/_server/action";
import { sendTestMessage } from "@/lib/office/messages/send-test-message";
import { UserError } from "@/lib/platform/errors";

export const sendTestMessageAction = formAction("administrator", z.object({}), async (request) => {
  const { failure, answer } = await sendTestMessage(request);
  const said = answer ? ` The server answered: “${answer}”` : "";
  if (failure) throw new UserError(`${failure}.${said}`);
  return {
    message: answer
      ? `The message to ${request.actor.email} was accepted.${said}`
      : "No mail server is set up (SMTP_URL), so the message was written to the data folder.",
  };
});

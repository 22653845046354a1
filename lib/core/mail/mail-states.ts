import type { MailState } from "@/generated/prisma/enums";

export const MAIL_STATE_WORDS: Record<MailState, string> = {
  failed: "Failed",
  retrying: "To be tried again",
  waiting: "Waiting",
  sent: "Sent",
  filed: "In the data folder",
};

import { settings } from "@/lib/platform/settings";

/** Whether messages reach people. Otherwise they are only written to the data folder. */
export function mailIsSetUp(): boolean {
  return settings().smtpUrl !== undefined;
}

/** What the log says of a message that has left the outbox. */
export function deliveredState(): "sent" | "filed" {
  return mailIsSetUp() ? "sent" : "filed";
}

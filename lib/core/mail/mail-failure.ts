/**
 * Whose trouble a failure is, which decides what follows. The recipient's: give up. The message's:
 * try it again later, and go on with the others. The server's: every message would meet it, so pause.
 */
export type Fault = "recipient" | "message" | "server";

/** Its message is shown and logged, so it holds codes and our words: a server's can quote the mail. */
export class MailFailure extends Error {
  /** The server's own words. Only a test message's are shown. */
  answer?: string;

  constructor(
    readonly fault: Fault,
    message: string,
  ) {
    super(message);
  }
}

/** What nodemailer adds to an error. */
interface SmtpError {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

/** The enhanced codes of RFC 3463 for a mailbox that is unknown, malformed, moved or disabled. */
const NO_SUCH_RECIPIENT = /^5\.(1\.([1-46]|10)|2\.1)$/;
/** Where a reply has no enhanced code, only its words tell a bad recipient from a bad sender. */
const NOT_ABOUT_RECIPIENT = /relay|sender|auth|quota|limit|too many|spam|block|policy|denied|full/i;

/** Replies that are about our account or the server, although they answer one message. */
const SERVER_TROUBLES: [reply: RegExp, cause: string][] = [
  [/\b5\.(2\.252|7\.60|1\.[78])\b|SendAsDenied/, "The mail server refuses the sender in MAIL_FROM"],
  [
    /\b[45]\.(4\.5|1\.90|2\.251|7\.23[23])\b|Submission.*QuotaExceeded/,
    "The sending account has used up its quota",
  ],
  [/\b5\.2\.25\d\b/, "The mail server is throttling the sending account"],
  [/^421|\b4\.3\.2\b/, "The mail server is busy"],
  [/^530/, "The mail server wants a password or encryption"],
];

const CONNECTION_TROUBLES: Record<string, string> = {
  EDNS: "The mail server’s name was not found",
  ETIMEDOUT: "The connection to the mail server timed out",
  ETLS: "The connection to the mail server could not be encrypted",
  ESOCKET: "The connection to the mail server failed: check its address, port and certificate",
  EAUTH: "Signing in to the mail server failed",
};
const CLOSED = "The mail server closed the connection";

export function lostConnection(error: unknown): boolean {
  const { code, responseCode } = error as SmtpError;
  if (responseCode) return responseCode === 421;
  return code === undefined || code === "ECONNECTION" || code === "ESOCKET";
}

export function smtpFailure(error: unknown): MailFailure {
  if (error instanceof MailFailure) return error;
  const { code, command, response = "", responseCode } = error as SmtpError;
  if (!responseCode) {
    return new MailFailure(
      "server",
      code ? `${CONNECTION_TROUBLES[code] ?? CLOSED} (${code})` : CLOSED,
    );
  }
  const enhanced = /^\d{3}[ -]#?([45]\.\d{1,3}\.\d{1,3})\b/.exec(response)?.[1];
  const failure = (fault: Fault, cause: string): MailFailure =>
    new MailFailure(fault, `${cause} (${[responseCode, enhanced].join(" ").trim()})`);

  if (code === "EAUTH") return failure("server", "The mail server refuses our password or token");
  const trouble = SERVER_TROUBLES.find(([reply]) => reply.test(response));
  if (trouble) return failure("server", trouble[1]);
  if (command === "MAIL FROM") return failure("server", "The mail server refuses to send for us");
  if (command !== "RCPT TO" && command !== "DATA") {
    return failure("server", "The mail server refuses the connection");
  }
  if (enhanced && NO_SUCH_RECIPIENT.test(enhanced)) {
    return failure("recipient", "The address does not exist or takes no mail");
  }
  const isAboutRecipient =
    !enhanced &&
    command === "RCPT TO" &&
    [550, 551, 553].includes(responseCode) &&
    !NOT_ABOUT_RECIPIENT.test(response.replace(/\S+@\S+/g, ""));
  const cause = responseCode < 500 ? "Put off by the mail server" : "Refused by the mail server";
  return failure(isAboutRecipient ? "recipient" : "message", cause);
}

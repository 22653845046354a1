import { recordEvent } from "@/lib/core/events/record-event";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { createAccount, type NewAccountByLink } from "../create-account";
import { issueLink, liveLink, SpentLinkError } from "../links";
import { hashNewPassword } from "../passwords/passwords";
import { startSignIn, type SignInToken } from "../sign-in/sign-ins";
import { lockAdministrators } from "./lock-administrators";

export async function hasAdministrator(tx: Transaction = db): Promise<boolean> {
  return (await tx.user.findFirst({ where: { isAdministrator: true } })) !== null;
}

/** Each web process prints its own. Using one voids them all. */
export async function firstAdministratorLink(): Promise<string | null> {
  return (await hasAdministrator()) ? null : issueLink(db, { purpose: "firstAdministrator" });
}

export async function canSetUp(token: string, tx: Transaction = db): Promise<boolean> {
  const link = await tx.oneTimeLink.findUnique({ where: liveLink(token, "firstAdministrator") });
  return link !== null && !(await hasAdministrator(tx));
}

export async function createFirstAdministrator(request: NewAccountByLink): Promise<SignInToken> {
  const { token, name, email, password, client } = request;
  if (!(await canSetUp(token))) throw new SpentLinkError();
  const passwordHash = await hashNewPassword(password, email);
  return transaction(async (tx) => {
    await lockAdministrators(tx);
    if (!(await canSetUp(token, tx))) throw new SpentLinkError();
    await tx.oneTimeLink.deleteMany({ where: { purpose: "firstAdministrator" } });
    const account = { name, email, emailConfirmed: true, passwordHash, isAdministrator: true };
    const user = await createAccount(tx, account);
    await recordEvent(tx, { actor: user, action: "administrator.added", details: {} });
    return startSignIn(tx, { userId: user.id, method: "link", client });
  });
}

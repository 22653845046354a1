import type { User } from "@/generated/prisma/client";
import type { Prisma, Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import type { Client } from "./client";

/** What someone gives to make their account through a link. */
export interface NewAccountByLink {
  token: string;
  name: string;
  email: string;
  password: string;
  client: Client;
}

export class TakenAddressError extends UserError {
  constructor() {
    super(
      "This address cannot be used for a new account. If it is yours, sign in or reset your password.",
      "email",
    );
  }
}

/** Never touches an account that exists, whoever asks. */
export async function createAccount(
  tx: Transaction,
  account: Prisma.UserCreateManyInput,
): Promise<User> {
  const [user] = await tx.user.createManyAndReturn({ data: [account], skipDuplicates: true });
  if (!user) throw new TakenAddressError();
  return user;
}

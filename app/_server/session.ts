import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import type { Actor } from "@/lib/core/actor";
import { describeClient, type Client } from "@/lib/office/accounts/client";
import { findActor } from "@/lib/office/accounts/sign-in/sign-ins";
import { PATH_HEADER, signInPath } from "./return-path";
import { readSignInToken } from "./session-cookie";

/** Asks the database once for each request, so that a revoked sign-in ends at once. */
export const currentActor = cache(async (): Promise<Actor | null> => {
  const token = await readSignInToken();
  return token ? findActor(token) : null;
});

export async function requireActor(): Promise<Actor> {
  return (await currentActor()) ?? redirect(signInPath((await headers()).get(PATH_HEADER)));
}

export async function currentClient(): Promise<Client> {
  return describeClient(await headers());
}

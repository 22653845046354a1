import NextAuth from "next-auth";
import type { NextRequest } from "next/server";
import { route } from "@/app/_server/route";
import { describeClient } from "@/lib/office/accounts/client";
import { NotFoundError, UserError } from "@/lib/platform/errors";
import { settings } from "@/lib/platform/settings";
import { authOptions } from "./auth-options";

/** Not `_log`, with which anyone could write to the log. */
const ENDPOINTS = ["csrf", "providers", "signin", "callback", "error", "session", "signout"];
const LARGEST_BODY = 32_768;

export const GET = route<"public", { nextauth: string[] }>(
  "public",
  async ({ request, params }) => {
    if (!ENDPOINTS.includes(params.nextauth[0])) throw new NotFoundError();
    // next-auth reads a body whole, however long it is.
    const length = Number(request.headers.get("content-length") ?? Infinity);
    if (request.method === "POST" && !(length <= LARGEST_BODY)) {
      throw new UserError("The request is too long, or does not say how long it is.");
    }
    // next-auth takes its own address from the environment only.
    process.env.NEXTAUTH_URL ||= settings().baseUrl;
    const options = authOptions(describeClient(request.headers));
    return NextAuth(request as NextRequest, { params }, options) as Promise<Response>;
  },
);

export const POST = GET;

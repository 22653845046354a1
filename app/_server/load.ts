import { notFound, redirect } from "next/navigation";
import { cache, type ReactNode } from "react";
import type { Actor } from "@/lib/core/actor";
import { ForbiddenError, NotFoundError } from "@/lib/platform/errors";
import { askOnce, type Answers } from "./ask-once";
import { logRefusal } from "./log-refusal";
import { requireActor } from "./session";

export interface PageProps<Params extends string = never> {
  params: Promise<Record<Params, string>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export interface LayoutProps<Params extends string> {
  params: Promise<Record<Params, string>>;
  children: ReactNode;
}

/** A layout and its page often ask the same thing, and then share one answer. */
const answersOf = cache<(read: unknown) => Answers<unknown>>(() => []);

/** Runs a use case for a page as the signed-in person. What is not theirs is "not found". */
export async function load<Request extends { actor: Actor }, Data>(
  read: (request: Request) => Promise<Data>,
  input: Omit<Request, "actor">,
): Promise<Data> {
  const actor = await requireActor();
  try {
    const answers = answersOf(read) as Answers<Promise<Data>>;
    return await askOnce(answers, input, () => read({ ...input, actor } as Request));
  } catch (error) {
    await logRefusal(error, "page", () => actor);
    if (!(error instanceof NotFoundError || error instanceof ForbiddenError)) throw error;
    return actor.owesTwoSteps ? redirect("/account") : notFound();
  }
}

import type { Actor } from "@/lib/core/actor";
import {
  covers,
  cyclesOf,
  IN_OFFICE,
  requireOffice,
  type Scope,
  scopeOf,
} from "@/lib/core/authorise";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { describeScope, scopeOfLink } from "./scopes";

export interface AdministratorRow {
  id: string;
  name: string;
  email: string;
  hasTwoSteps: boolean;
  isYou: boolean;
  scope: Scope;
  access: string;
}

export interface InvitedRow {
  email: string;
  expiresAt: Date;
  access: string;
}

export interface Administrators {
  current: AdministratorRow[];
  invited: InvitedRow[];
  /** Those that the actor may read, without their later rounds. */
  cycles: { id: string; name: string }[];
}

/** Someone limited to some cycles sees only who shares one, and nothing of other cycles. */
export async function listAdministrators({ actor }: { actor: Actor }): Promise<Administrators> {
  const own = requireOffice(actor).cycleIds;
  const cycles = await db.cycle.findMany({
    where: { ...cyclesOf(actor, "read"), previousRoundId: null },
    select: { id: true, name: true },
    orderBy: { createdAt: "desc" },
  });
  const users = await db.user.findMany({
    where: IN_OFFICE,
    include: { authenticator: true },
    orderBy: { name: "asc" },
  });
  const links = await db.oneTimeLink.findMany({
    where: { purpose: "administrator", expiresAt: { gt: new Date() } },
    orderBy: { listedEmail: "asc" },
  });
  const current = users.flatMap((user) => {
    const { id, name, email, authenticator } = user;
    const whole = found(scopeOf(user));
    const cycleIds = whole.cycleIds?.filter((each) => own?.includes(each) ?? true) ?? null;
    if (own && cycleIds?.length === 0) return [];
    const scope = { ...whole, cycleIds };
    const hasTwoSteps = authenticator?.enabled ?? false;
    const access = describeScope(scope, cycles);
    return { id, name, email, hasTwoSteps, isYou: id === actor.id, scope, access };
  });
  const invited = links
    .filter((link) => covers(actor, { ...scopeOfLink(link), mayChange: false }))
    .map((link) => ({
      email: link.listedEmail ?? "",
      expiresAt: link.expiresAt,
      access: describeScope(scopeOfLink(link), cycles),
    }));
  return { current, invited, cycles };
}

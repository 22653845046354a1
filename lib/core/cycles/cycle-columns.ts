import { columnsOf, Prisma } from "@/lib/platform/database";

/** The whole row of the cycle `c`. */
export const CYCLE_COLUMNS = columnsOf("c", Prisma.CycleScalarFieldEnum);

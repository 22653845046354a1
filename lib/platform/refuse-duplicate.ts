import { Prisma } from "./database";
import { UserError } from "./errors";

/** Puts a unique index's refusal into words. Looking first would race with another writer. */
export async function refuseDuplicate<Row>(
  write: Promise<Row>,
  message: string,
  field?: string,
): Promise<Row> {
  try {
    return await write;
  } catch (error) {
    if (error instanceof Prisma.PrismaClientKnownRequestError && error.code === "P2002") {
      throw new UserError(message, field);
    }
    throw error;
  }
}

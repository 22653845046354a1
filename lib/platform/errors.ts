/** A refusal whose message is written for the person who asked. Anything else is a bug. */
export class UserError extends Error {
  /** Its HTTP status. */
  readonly status: number = 400;

  constructor(
    message: string,
    /** The form field at fault, when there is one. */
    readonly field?: string,
  ) {
    super(message);
  }
}

/** Also the answer for what exists but is not the actor's to see, so that neither is revealed. */
export class NotFoundError extends UserError {
  override readonly status = 404;

  constructor() {
    super("That does not exist, or it is not yours to see.");
  }
}

/** The request was sound, but the cycle or record has moved on. */
export class ConflictError extends UserError {
  override readonly status = 409;
}

export class UnauthenticatedError extends UserError {
  override readonly status = 401;
}

export class ForbiddenError extends UserError {
  override readonly status = 403;
}

export class TooLargeError extends UserError {
  override readonly status = 413;
}

/** Longer work held what the request needed. Nothing was changed, and it can be sent again. */
export class BusyError extends UserError {
  override readonly status = 503;
  readonly retryAfterSeconds = 5;

  constructor() {
    super("Tiermatch is busy with a larger task, so nothing was changed. Try again in a moment.");
  }
}

/** Makes a refusal again after it has crossed from a thread, which keeps only its data. */
export function refusalOf({
  status,
  message,
  field,
}: Pick<UserError, "status" | "message" | "field">): UserError {
  const kinds = [
    NotFoundError,
    ConflictError,
    UnauthenticatedError,
    ForbiddenError,
    TooLargeError,
    BusyError,
  ];
  const refusals = kinds.map((Kind) => new Kind(message, field));
  return refusals.find((each) => each.status === status) ?? new UserError(message, field);
}

/** Runs a use case's own check ahead of time, and gives its refusal or `null`. */
export async function whyRefused(check: () => Promise<unknown>): Promise<string | null> {
  try {
    await check();
    return null;
  } catch (error) {
    if (error instanceof UserError && !(error instanceof NotFoundError)) return error.message;
    throw error;
  }
}

export function found<Row>(row: Row | null | undefined): Row {
  if (row === null || row === undefined) throw new NotFoundError();
  return row;
}

// Pages import this file, so it must not reach the database.

/** Who runs this installation. It is public. Each text is empty until it is set. */
export interface Organisation {
  name: string;
  email: string;
  address: string;
  logoUrl: string | null;
}

export const LOGO_MEGABYTES = 1;
export const LOGO_RULE = `A logo is a PNG, JPEG or WebP image of at most ${LOGO_MEGABYTES} MB and 16 million pixels.`;
/** Logos are stored at twice the height at which they are shown, to be sharp in print. */
export const LOGO_BOX = { width: 480, height: 128 };

/** The ways to reach the office, for the foot of a letter or a message. */
export function contactLine({ address, email }: Organisation): string {
  return [...address.split("\n"), email].filter(Boolean).join(" · ");
}

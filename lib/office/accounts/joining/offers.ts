/* Each completes "You are invited …", on the invitation's page and in its message. */

export const ADMINISTRATOR_OFFER = "to be an administrator";

export function applicantOffer(cycleName: string): string {
  return `to take part in ${cycleName} as an applicant`;
}

export function staffOffer(cycleName: string, role: string, institutionName: string): string {
  return `to take part in ${cycleName} as a ${role} at ${institutionName}`;
}

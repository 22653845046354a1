/** The demo's people with one-click sign-in. They have no password. */
export const DEMO_ACCOUNTS = [
  {
    role: "Applicant",
    name: "Maya Okafor",
    email: "maya.okafor@example.org",
    description: "Has applied to programs and started a list, but not submitted it.",
  },
  {
    role: "Program director",
    name: "Daniel Reyes",
    email: "daniel.reyes@example.org",
    description: "Ranks the applicants to Harborview Medical Center.",
  },
  {
    role: "Administrator",
    name: "Ingrid Holm",
    email: "ingrid.holm@example.org",
    description: "Watches lists come in, closes the cycle and publishes the results.",
  },
  {
    role: "Partner",
    name: "Jonas Weber",
    email: "jonas.weber@example.org",
    description: "Has invited Maya to match as a couple. A joint list counts once both submit it.",
  },
] as const;

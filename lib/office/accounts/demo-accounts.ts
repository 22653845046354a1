/** The demo's people with one-click sign-in. They have no password. `kind` is their cycle's. */
export const DEMO_ACCOUNTS = [
  {
    kind: "residency",
    role: "Applicant",
    name: "Maya Okafor",
    email: "maya.okafor@example.org",
    description: "Has applied to programs and started a list, but not submitted it.",
  },
  {
    kind: "residency",
    role: "Program director",
    name: "Daniel Reyes",
    email: "daniel.reyes@example.org",
    description: "Ranks the applicants to Harborview Medical Center.",
  },
  {
    kind: null,
    role: "Administrator",
    name: "Ingrid Holm",
    email: "ingrid.holm@example.org",
    description: "Runs all the cycles: watches lists come in, closes and publishes.",
  },
  {
    kind: "residency",
    role: "Partner",
    name: "Jonas Weber",
    email: "jonas.weber@example.org",
    description: "Has invited Maya to match as a couple. A joint list counts once both submit it.",
  },
  {
    kind: "admissions",
    role: "Candidate",
    name: "Leena Varma",
    email: "leena.varma@example.org",
    description: "Has a score of 78.5, which is below the minimum of one program on her list.",
  },
  {
    kind: "admissions",
    role: "Admissions officer",
    name: "Owen Pryce",
    email: "owen.pryce@example.org",
    description: "Sees who would be admitted to Ashgrove College, in order of score.",
  },
  {
    kind: "projects",
    role: "Student",
    name: "Tomas Reiter",
    email: "tomas.reiter@example.org",
    description: "Has yet to choose his projects.",
  },
  {
    kind: "projects",
    role: "Supervisor",
    name: "Nadia Sorel",
    email: "nadia.sorel@example.org",
    description: "Offers two projects, and has nobody to rank.",
  },
] as const;

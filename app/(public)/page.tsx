import { ArrowRight, Dices, MessageCircleQuestion, ReceiptText } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { settings } from "@/lib/platform/settings";

const SAMPLE_LIST = [
  { name: "First choice", programs: ["Harborview Pediatrics"] },
  {
    name: "Just as happy at either",
    programs: ["Lakeside Family Medicine", "St. Anne’s Pediatrics"],
  },
  { name: "Would gladly go", programs: ["Northgate Internal Medicine"] },
];

const STAGES = [
  {
    title: "Rank in tiers",
    text: "Put your choices in order. Where you like two equally, say so: they share a tier. The other side never sees your list.",
  },
  {
    title: "One match for everyone",
    text: "When the cycle closes, all lists are frozen and matched at once. Nobody gains by answering first, and a lottery settles what ties leave open.",
  },
  {
    title: "Checked, then published",
    text: "A separate checker confirms that no applicant and program would both rather have each other. Only then can results go out.",
  },
];

const ASSURANCES = [
  {
    Icon: ReceiptText,
    title: "A receipt for your list",
    text: "After closing, your own browser checks that the list you submitted is among those matched.",
  },
  {
    Icon: Dices,
    title: "A lottery drawn in advance",
    text: "It is sealed when the cycle opens and revealed with the results, so it cannot be swapped for another.",
  },
  {
    Icon: MessageCircleQuestion,
    title: "A reason for your result",
    text: "For each program that you ranked above your place, you can read why you are not there.",
  },
];

export default function LandingPage(): ReactNode {
  return (
    <Page className="gap-14 sm:gap-20 sm:pt-20">
      <div className="grid items-center gap-12 pt-4 lg:grid-cols-[7fr_5fr]">
        <div className="space-y-6">
          <p className="eyebrow">Admissions, residencies and projects</p>
          <h1 className="heading text-5xl leading-[1.05] font-medium sm:text-7xl">
            Rank what you want, <span className="text-accent">ties and all.</span>
          </h1>
          <p className="text-muted max-w-xl text-lg">
            Applicants and programs rank each other in tiers. Tiermatch finds a stable match: one
            where no applicant and program would both rather have each other.
          </p>
          <div className="flex flex-col gap-3 sm:flex-row">
            <ButtonLink href="/home" size="lg">
              {settings().demo ? "Try the demo" : "Go to your match"}
              <ArrowRight />
            </ButtonLink>
            <ButtonLink href="/how-it-works" size="lg" variant="secondary">
              Watch a match run
            </ButtonLink>
          </div>
        </div>
        <SampleList />
      </div>
      <ol className="grid gap-8 md:grid-cols-3">
        {STAGES.map(({ title, text }, index) => (
          <li key={title} className="border-line-strong space-y-2 border-t pt-4">
            <h2 className="heading text-xl">
              <span className="text-accent mr-3">{index + 1}</span>
              {title}
            </h2>
            <p className="text-muted">{text}</p>
          </li>
        ))}
      </ol>
      <section className="bg-surface shadow-card space-y-8 rounded-3xl border p-6 sm:p-10">
        <h2 className="heading text-3xl">You can check it yourself</h2>
        <ul className="grid gap-8 md:grid-cols-3">
          {ASSURANCES.map(({ Icon, title, text }) => (
            <li key={title} className="space-y-2">
              <Icon className="text-accent size-6" />
              <h3 className="font-semibold">{title}</h3>
              <p className="text-muted">{text}</p>
            </li>
          ))}
        </ul>
      </section>
    </Page>
  );
}

function SampleList(): ReactNode {
  return (
    <figure className="bg-accent-soft space-y-3 rounded-3xl p-4 sm:p-8">
      <figcaption className="eyebrow text-accent">An example list</figcaption>
      {SAMPLE_LIST.map(({ name, programs }, index) => (
        <div
          key={name}
          className="bg-surface shadow-card divide-y overflow-hidden rounded-xl border"
        >
          <p className="bg-sunken flex items-baseline gap-3 px-4 py-2">
            <span className="heading">Tier {index + 1}</span>
            <span className="text-muted text-sm">{name}</span>
          </p>
          {programs.map((program) => (
            <p
              key={program}
              className="flex items-center justify-between gap-2 px-4 py-3 text-sm font-medium"
            >
              {program}
              {programs.length > 1 && <Badge tone="accent">Tied</Badge>}
            </p>
          ))}
        </div>
      ))}
    </figure>
  );
}

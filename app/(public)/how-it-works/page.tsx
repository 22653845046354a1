import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { Playground } from "./playground";
import { ReservedSeats } from "./reserved-seats";

export const metadata = { title: "How it works" };

const IDEAS = [
  {
    title: "What stable means",
    text: "An applicant and a program block a matching when the applicant likes the program better than what they have, and the program has a free seat or likes them better than someone it holds. A stable matching has no such pair.",
  },
  {
    title: "Why it always ends",
    text: "Applicants only ever move down their lists, and a program only ever trades up. Nobody gives up on a program until it is full of people it puts ahead of them, so nobody is left with a fair complaint.",
  },
  {
    title: "What it cannot promise",
    text: "With ties there may be several stable matchings, and none that is best for every applicant. Which one you get can depend on the lottery, and on the method that the match office chose for the cycle.",
  },
];

export default function HowItWorksPage(): ReactNode {
  return (
    <Page>
      <PageHeader
        title="How it works"
        description="Once all lists are in, the computer plays out rounds of applications and offers on everyone’s behalf. Seats are only held, never final, until nobody has anywhere left to apply. Pick an example: the engine that runs real matches runs it here, in your browser."
      />
      <Playground />
      <div className="mt-6 grid gap-8 md:grid-cols-3">
        {IDEAS.map(({ title, text }) => (
          <section key={title} className="border-line-strong space-y-2 border-t pt-4">
            <h2 className="heading text-xl">{title}</h2>
            <p className="text-muted text-sm/6">{text}</p>
          </section>
        ))}
      </div>
      <ReservedSeats />
    </Page>
  );
}

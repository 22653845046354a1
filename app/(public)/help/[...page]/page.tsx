import type { Metadata } from "next";
import type { ReactNode } from "react";
import { findPage } from "../manual";
import { ManualPage } from "../manual-page";

interface HelpProps {
  params: Promise<{ page: string[] }>;
}

async function addressOf({ params }: HelpProps): Promise<string> {
  return `/help/${(await params).page.join("/")}`;
}

export async function generateMetadata(props: HelpProps): Promise<Metadata> {
  return { title: findPage(await addressOf(props))?.title ?? "Page not found" };
}

export default async function HelpPage(props: HelpProps): Promise<ReactNode> {
  return <ManualPage address={await addressOf(props)} />;
}

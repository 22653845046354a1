import type { ReactNode } from "react";
import { ManualPage } from "./manual-page";

export const metadata = { title: "Manual" };

export default function ManualIndexPage(): ReactNode {
  return <ManualPage address="/help" />;
}

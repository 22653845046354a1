"use client";

import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";

export function PrintButton(): ReactNode {
  return (
    <Button className="w-fit print:hidden" onClick={() => print()}>
      <Printer />
      Print or save as PDF
    </Button>
  );
}

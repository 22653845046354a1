import { joinNames } from "@/lib/core/names";

export function whereabouts(place: { program: string; institution: string; city: string }): string {
  const { program, institution, city } = place;
  return joinNames([institution !== program && institution, city]);
}

/** Names that JavaScript engines still give, and what the time zone database calls them today. */
const RENAMED = new Map(
  Object.entries({
    "Africa/Asmera": "Africa/Asmara",
    "America/Buenos_Aires": "America/Argentina/Buenos_Aires",
    "America/Catamarca": "America/Argentina/Catamarca",
    "America/Coral_Harbour": "America/Atikokan",
    "America/Cordoba": "America/Argentina/Cordoba",
    "America/Godthab": "America/Nuuk",
    "America/Indianapolis": "America/Indiana/Indianapolis",
    "America/Jujuy": "America/Argentina/Jujuy",
    "America/Louisville": "America/Kentucky/Louisville",
    "America/Mendoza": "America/Argentina/Mendoza",
    "Asia/Calcutta": "Asia/Kolkata",
    "Asia/Katmandu": "Asia/Kathmandu",
    "Asia/Rangoon": "Asia/Yangon",
    "Asia/Saigon": "Asia/Ho_Chi_Minh",
    "Atlantic/Faeroe": "Atlantic/Faroe",
    "Europe/Kiev": "Europe/Kyiv",
    "Pacific/Enderbury": "Pacific/Kanton",
    "Pacific/Ponape": "Pacific/Pohnpei",
    "Pacific/Truk": "Pacific/Chuuk",
  }),
);

export function currentZoneName(zone: string): string {
  return RENAMED.get(zone) ?? zone;
}

export function zoneLabel(zone: string): string {
  return currentZoneName(zone).replaceAll("_", " ");
}

/** Every zone under today's name. `chosen` is among them even if this engine does not list it. */
export function zoneChoices(chosen: string): string[] {
  const zones = [chosen, "UTC", ...Intl.supportedValuesOf("timeZone")];
  return [...new Set(zones.map(currentZoneName))].sort();
}

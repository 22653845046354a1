/* Invented people and places for the demo. */

export const GIVEN_NAMES =
  `Aaliyah Adam Aisha Alejandro Amara Anika Arjun Beatriz Caleb Camille Chloé Darius Diego Elena
  Emeka Esther Farah Felix Grace Hana Hassan Imani Isaac Jia Jonah Kavya Kenji Laila Liam Lucía
  Malik Mateo Mei Naomi Nikhil Noor Olivia Omar Priya Rafael Rosa Samuel Sofia Tariq Theo Wei
  Yara Yusuf Zoe`.split(/\s+/);

export const FAMILY_NAMES =
  `Abbott Adeyemi Alvarez Andersen Banerjee Bennett Castillo Chen Cohen Dang Delgado Dubois
  Eriksen Fischer Goldberg Haddad Ibrahim Iyer Jensen Kaplan Kim Kowalski Larsen Lindqvist
  Mensah Moreau Murphy Nakamura Nguyen Novak O’Brien Osei Park Patel Petrov Quinn Rahman Rossi
  Santos Shah Silva Tanaka Thompson Vargas Walsh Whitaker Yilmaz`.split(/\s+/);

export const HOSPITALS = [
  { name: "Harborview Medical Center", city: "Portland", latitude: 43.66, longitude: -70.26 },
  { name: "St. Brendan’s Hospital", city: "Boston", latitude: 42.36, longitude: -71.06 },
  { name: "Lakeshore University Hospital", city: "Chicago", latitude: 41.88, longitude: -87.63 },
  { name: "Cedar Ridge Health", city: "Denver", latitude: 39.74, longitude: -104.99 },
  { name: "Three Rivers General", city: "Pittsburgh", latitude: 40.44, longitude: -79.99 },
  { name: "Magnolia Regional Hospital", city: "Savannah", latitude: 32.08, longitude: -81.09 },
  { name: "North Prairie Clinic", city: "Fargo", latitude: 46.88, longitude: -96.79 },
  { name: "Mesa Verde Medical Center", city: "Tucson", latitude: 32.22, longitude: -110.97 },
  { name: "Alder Bay Hospital", city: "Tacoma", latitude: 47.25, longitude: -122.44 },
  { name: "Blue Hollow Community Hospital", city: "Roanoke", latitude: 37.27, longitude: -79.94 },
] as const;

export const SPECIALTIES = [
  {
    name: "Internal Medicine",
    code: "IM",
    seats: 13,
    description: "Three years on wards and in intensive care, with a weekly clinic of your own.",
  },
  {
    name: "Pediatrics",
    code: "PED",
    seats: 8,
    description: "Three years, from the newborn nursery to adolescent medicine.",
  },
  {
    name: "Family Medicine",
    code: "FM",
    seats: 9,
    description: "Three years of full-spectrum care, with obstetrics and a rural rotation.",
  },
  {
    name: "General Surgery",
    code: "SUR",
    seats: 6,
    description: "Five years with early operative experience and an optional research year.",
  },
  {
    name: "Psychiatry",
    code: "PSY",
    seats: 7,
    description: "Four years across inpatient, community and consultation services.",
  },
] as const;

import { listingLinks } from "./invite-everyone";

listingLinks.serve();

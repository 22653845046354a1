import { closing } from "./close-cycle";

closing.serve();

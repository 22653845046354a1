import { closingImported } from "./run-imported";

closingImported.serve();

import { readingCutoffs } from "./shown-cutoffs";

readingCutoffs.serve();

import { countingFigures } from "./count-figures";

countingFigures.serve();

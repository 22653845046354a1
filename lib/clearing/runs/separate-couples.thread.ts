import { separating } from "./separate-couples";

separating.serve();

import { z } from "zod";

/** For a form whose inputs are named `values.KEY`: gathers them under `values`. */
export function valuesForm<Input>(schema: z.ZodType<Input>): z.ZodType<Input> {
  return z.preprocess((form: Record<string, unknown>) => {
    const values = Object.entries(form)
      .filter(([name]) => name.startsWith("values."))
      .map(([name, value]) => [name.slice("values.".length), value]);
    return { ...form, values: Object.fromEntries(values) };
  }, schema);
}

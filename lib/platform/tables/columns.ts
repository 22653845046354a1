import { optionsFrom, type TableColumn, type Value } from "./table";

/** For a number that rows hold under the column's own key. */
export function numberColumn<Key extends string>(
  key: Key,
  header: string,
): TableColumn<Record<Key, Value>> {
  return { key, header, type: "number", value: (row) => row[key] };
}

/** For one of a few values, each with its label. `reword` is applied to the labels. */
export function choiceColumn<Row>(
  key: string,
  header: string,
  labels: Readonly<Record<string, string>>,
  value: (row: Row) => string,
  reword: (label: string) => string = String,
): TableColumn<Row> {
  const options = optionsFrom(labels).map((each) => ({ ...each, label: reword(each.label) }));
  return { key, header, value, options };
}

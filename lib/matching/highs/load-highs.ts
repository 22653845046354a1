import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** Hidden from bundlers: the package imports Node's modules, which would fail a browser build. */
export function loadHighs(): Promise<Highs> {
  const name = "highs";
  loading ??= import(/* webpackIgnore: true */ /* @vite-ignore */ name).then((loaded) =>
    loaded.default(),
  );
  return loading;
}

/** HiGHS gave up on a model. Any other error is ours, or a cancellation. */
export function isHighsFailure(error: unknown): boolean {
  return error instanceof Error && error.name === "HighsError";
}

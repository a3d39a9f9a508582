import { cactusPlot } from "../../packages/satura/src/cli/batch/cactus.js";
import { contestantsOf, type Row } from "./report.js";

/** An SVG file with a curve for each contestant. */
export function suitePlot(suite: string, rows: readonly Row[], limit: number): string {
  const curves = contestantsOf(rows).map((name) => ({
    name,
    seconds: rows.flatMap(({ runs }) =>
      runs[name]?.status === "solved" ? runs[name].seconds : [],
    ),
  }));
  const title = `${suite}: processor time, at most ${limit} s each`;
  return cactusPlot({ title, problems: rows.length, curves, background: "#fff" });
}

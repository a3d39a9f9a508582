import { contestantsOf, type Row } from "./report.js";

const [WIDTH, HEIGHT, MARGIN] = [640, 360, 56];
const COLOURS = ["#0b6e4f", "#c2410c", "#1d4ed8", "#7e22ce"];
const SHORTEST = 0.01;

/** An SVG plot of how many problems each contestant solves within each time. */
export function cactusPlot(title: string, rows: readonly Row[], limit: number): string {
  const x = (seconds: number): number =>
    MARGIN +
    ((WIDTH - 2 * MARGIN) * Math.log(Math.max(seconds, SHORTEST) / SHORTEST)) /
      Math.log(limit / SHORTEST);
  const y = (count: number): number =>
    HEIGHT - MARGIN - ((HEIGHT - 2 * MARGIN) * count) / rows.length;
  const text = (
    left: number,
    top: number,
    anchor: string,
    label: string,
    colour = "#222",
  ): string =>
    `<text x="${left.toFixed(0)}" y="${top.toFixed(0)}" text-anchor="${anchor}" fill="${colour}">${label}</text>`;

  const grid = [
    ...[0.01, 0.1, 1, 10, limit]
      .filter((t) => t <= limit)
      .map(
        (t) =>
          `<path d="M${x(t).toFixed(0)} ${y(0)}V${MARGIN}" stroke="#ddd"/>${text(x(t), y(0) + 18, "middle", `${t} s`)}`,
      ),
    ...[0, 1, 2, 3, 4]
      .map((k) => Math.round((k * rows.length) / 4))
      .map(
        (n) =>
          `<path d="M${MARGIN} ${y(n).toFixed(0)}H${WIDTH - MARGIN}" stroke="#ddd"/>${text(MARGIN - 8, y(n) + 4, "end", `${n}`)}`,
      ),
  ];
  const curves = contestantsOf(rows).map((name, i) => {
    const times = rows
      .flatMap((row) => (row.runs[name]?.status === "solved" ? [row.runs[name].seconds] : []))
      .sort((a, b) => a - b);
    const steps = times.map((t, k) => `H${x(t).toFixed(0)}V${y(k + 1).toFixed(0)}`).join("");
    const colour = COLOURS[i % COLOURS.length];
    const legend = text(
      WIDTH - MARGIN - 8,
      y(0) - 10 - 18 * i,
      "end",
      `${name}: ${times.length}`,
      colour,
    );
    return `<path d="M${MARGIN} ${y(0)}${steps}H${WIDTH - MARGIN}" fill="none" stroke="${colour}" stroke-width="2"/>${legend}`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>
${text(WIDTH / 2, 30, "middle", `${title}: problems solved within a processor time`)}
${[...grid, ...curves].join("\n")}
</svg>
`;
}

/** A cactus plot in SVG: the time that each solved problem took, from the quickest to the slowest. */
import { escape } from "html-escaper";

const [WIDTH, HEIGHT, MARGIN] = [720, 380, 60];
const SHORTEST = 0.001;
/** Each can be read on a light and on a dark page. */
const COLOURS = ["#1a9c6e", "#d9622b", "#3b82f6", "#a855f7"];

interface Curve {
  readonly name: string;
  /** One for each solved problem, in any order. */
  readonly seconds: readonly number[];
}

interface Plot {
  readonly title: string;
  /** How many problems were tried. */
  readonly problems: number;
  readonly curves: readonly Curve[];
  /** For a file of its own. Within a page, the plot takes the page's colours. */
  readonly background?: string;
}

function label(x: number, y: number, anchor: string, text: string, fill = "currentColor"): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${fill}">${escape(text)}</text>`;
}

export function cactusPlot({ title, problems, curves, background = "none" }: Plot): string {
  const sorted = curves.map(({ seconds }) =>
    seconds.map((time) => Math.max(time, SHORTEST)).sort((a, b) => a - b),
  );
  const longest = Math.max(SHORTEST, ...sorted.map((times) => times.at(-1) ?? 1));
  const decades = Math.max(1, Math.ceil(Math.log10(longest / SHORTEST)));
  const x = (count: number): number =>
    Math.round(MARGIN + ((WIDTH - 2 * MARGIN) * count) / Math.max(problems, 1));
  const y = (seconds: number): number =>
    Math.round(
      HEIGHT - MARGIN - ((HEIGHT - 1.7 * MARGIN) * Math.log10(seconds / SHORTEST)) / decades,
    );

  const levels = Array.from({ length: decades + 1 }, (_, i) => 10 ** i / 1000);
  const counts = new Set([0, 1, 2, 3, 4].map((quarter) => Math.round((quarter * problems) / 4)));
  const axes = [
    ...levels.flatMap((time) => [
      `<path d="M${MARGIN} ${y(time)}H${WIDTH - MARGIN}" stroke="#888" stroke-opacity="0.3"/>`,
      label(MARGIN - 8, y(time) + 4, "end", `${time} s`),
    ]),
    ...[...counts].map((count) => label(x(count), HEIGHT - MARGIN + 20, "middle", `${count}`)),
    label(WIDTH / 2, HEIGHT - 14, "middle", "problems solved within that time each"),
  ];
  const lines = sorted.flatMap((times, k) => {
    const colour = COLOURS[k % COLOURS.length];
    const points = new Set(
      times.flatMap((time, i) => [`${x(i)},${y(time)}`, `${x(i + 1)},${y(time)}`]),
    );
    return [
      `<polyline points="${[...points].join(" ")}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      label(MARGIN + 8, MARGIN + 18 * k, "start", `${curves[k].name}: ${times.length}`, colour),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="system-ui, sans-serif" font-size="13" role="img" aria-label="Cactus plot: ${escape(title)}">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="${escape(background)}"/>`,
    label(WIDTH / 2, 24, "middle", title),
    ...axes,
    ...lines,
    "</svg>\n",
  ].join("\n");
}

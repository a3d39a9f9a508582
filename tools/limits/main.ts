import { Command } from "commander";
import { measure } from "../bench/measure.js";
import { BUSY, EASY, written } from "./inputs.js";
import { COMMAND, STOPPERS } from "./stops.js";

const SIZES = [5, 50];
const LONGEST_SECONDS = 300;
/** The largest files do not fit in Node's default heap. */
const HEAP = "--max-old-space-size=12000";
const numbers = (text: string): number[] => text.split(",").map(Number);

function chosen<T>(all: Readonly<Record<string, T>>, names: readonly string[]): [string, T][] {
  for (const name of names) if (!Object.hasOwn(all, name)) program.error(`there is no ${name}`);
  return Object.entries(all).filter(([name]) => names.length === 0 || names.includes(name));
}

function cost(name: string, text: string, expected: string, flags: string[] = []): string {
  const path = written(name, text);
  const run = measure(
    [COMMAND[0], HEAP, COMMAND[1], path, ...flags],
    { name, path, expected: [expected] },
    LONGEST_SECONDS,
  );
  const outcome = run.status === "solved" ? "" : ` (${run.message || run.status})`;
  return `${run.seconds.toFixed(1)} s, ${run.megabytes?.toFixed(0)} MB${outcome}`;
}

const program = new Command("npm run limits --").description(
  "Measures the built command at its limits.",
);
program
  .command("growth [inputs...]")
  .description(`processor time and peak memory on easy files: ${Object.keys(EASY).join(", ")}`)
  .option("--sizes <megabytes>", "the sizes of the files", numbers, SIZES)
  .action((names: string[], { sizes }: { sizes: number[] }) => {
    for (const [name, { text, expected }] of chosen(EASY, names))
      console.log(
        [name, ...sizes.map((size) => cost(`${size}-${name}`, text(size), expected))].join(" | "),
      );
  });
program
  .command("memory [inputs...]")
  .description("processor time and peak memory under --memory")
  .option("--megabytes <n>", "the limit", "100")
  .action((names: string[], { megabytes }: { megabytes: string }) => {
    for (const [name, text] of chosen(BUSY, names))
      console.log(
        `${name} | ${cost(name, text(), "?", ["--memory", megabytes, "--timeout", "10"])}`,
      );
  });
program
  .command("stops [inputs...]")
  .description(`how late a run ends, in milliseconds: ${Object.keys(BUSY).join(", ")}`)
  .option("--after <milliseconds>", "when to stop", numbers, [500, 2000])
  .option("--by <names>", Object.keys(STOPPERS).join(), (text) => text.split(","), [])
  .action(async (names: string[], { after, by }: { after: number[]; by: string[] }) => {
    for (const [name, text] of chosen(BUSY, names)) {
      const path = written(name, text());
      const cells = [name];
      for (const [label, stop] of chosen(STOPPERS, by)) {
        const figures: string[] = [];
        for (const due of after) {
          const { late, output } = await stop(path, due);
          const isStopped = /^unknown|SZS status (Timeout|User)/m.test(output);
          figures.push(`${Math.round(late)}${isStopped ? "" : ` (${output.slice(0, 40).trim()})`}`);
        }
        cells.push(`${label} ${figures.join(", ")}`);
      }
      console.log(cells.join(" | "));
    }
  });
await program.parseAsync();

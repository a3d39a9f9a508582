/** The given-clause loop, one turn at a time. */
import type { Remark, Run, Turn } from "../protocol.js";
import { button, count, html, note } from "./dom.js";
import { formulas, keyView, plainFormulas } from "./lists.js";

/** Fetches some turns of a run, from `turn` on. It gives none if it cannot. */
export type Replay = (run: number, turn: number) => Promise<readonly Turn[]>;

const ENDINGS: Readonly<Record<Run["ending"], readonly [brief: string, sentence: string]>> = {
  refuted: ["contradiction", "It derived a contradiction."],
  case: ["case refuted", "It was given cases one by one, and derived a contradiction in the last."],
  saturated: ["saturated", "It ran out of inferences with no contradiction."],
  incomplete: [
    "inconclusive",
    "It ran out of inferences, but they did not cover the whole problem, so that shows nothing.",
  ],
  unfinished: ["unfinished", "It was set aside with clauses still waiting."],
};

function remarkView({ clause, why, premises, replacements }: Remark): HTMLElement {
  const list = (lead: string, texts: readonly string[] = []): Node[] =>
    texts.length === 0
      ? []
      : [
          html("div", { class: "note" }, [lead]),
          html(
            "ul",
            {},
            texts.map((text) => html("li", {}, [text])),
          ),
        ];
  const reason =
    premises.length === 0
      ? [html("div", { class: "note" }, [why])]
      : list(`${why}, ${replacements ? "with" : "from"}`, premises);
  return html("li", {}, [clause, ...reason, ...list("leaving", replacements)]);
}

function section(title: string, remarks: readonly Remark[], whenEmpty?: string): Node[] {
  if (remarks.length > 0) return [html("h3", {}, [title]), formulas(remarks, remarkView)];
  return whenEmpty === undefined ? [] : [html("h3", {}, [title]), note(whenEmpty)];
}

function turnView({ opening, chosen, activated, generated, redundant, key }: Turn): HTMLElement {
  return html("div", {}, [
    ...section("Simplified beforehand", opening),
    ...section("Chosen", [chosen]),
    html("h3", {}, ["Added to the active set"]),
    activated.length === 0 ? note("Nothing.") : plainFormulas(activated),
    ...section("It gave", generated, "No inference."),
    ...section("Became redundant", redundant, "Nothing."),
    keyView(key),
  ]);
}

function turnsView(
  { turns: first, length }: Run,
  fetchFrom: (turn: number) => Promise<readonly Turn[]>,
): HTMLElement {
  const turns = new Map(first.entries());
  const slider = html("input", {
    type: "range",
    min: 1,
    max: length,
    value: 1,
    "aria-label": "Turn",
  });
  const [position, body] = [html("span"), html("div")];
  const show = (): boolean => {
    const turn = turns.get(slider.valueAsNumber - 1);
    position.textContent = `Turn ${slider.value} of ${length}`;
    body.replaceChildren(
      turn ? turnView(turn) : note("Running the search again to record this turn…"),
    );
    return turn !== undefined;
  };
  const move = async (by: number): Promise<void> => {
    slider.valueAsNumber += by;
    if (show()) return;
    const index = slider.valueAsNumber - 1;
    for (const [offset, turn] of (await fetchFrom(index)).entries())
      turns.set(index + offset, turn);
    if (index !== slider.valueAsNumber - 1 || show()) return;
    body.replaceChildren(
      note("This turn could not be recorded."),
      button("Try again", () => void move(0)),
    );
  };
  slider.addEventListener("input", show);
  slider.addEventListener("change", () => void move(0));
  void move(0);
  const controls = [
    button("Back", () => void move(-1)),
    button("Next", () => void move(1)),
    slider,
    position,
  ];
  return html("div", {}, [html("div", { class: "controls" }, controls), body]);
}

function runView(run: Run, index: number, replay: Replay): HTMLElement {
  const { ending, isDecisive, contradiction, key, length } = run;
  return html("div", {}, [
    html("p", {}, [`${isDecisive ? "This run found the answer. " : ""}${ENDINGS[ending][1]}`]),
    contradiction &&
      html("details", { open: "" }, [
        html("summary", {}, ["The contradiction"]),
        formulas([contradiction], remarkView),
        keyView(key),
      ]),
    length === 0 ? undefined : turnsView(run, (turn) => replay(index, turn)),
  ]);
}

export function loopView(runs: readonly Run[], replay: Replay): HTMLElement {
  const listed = [...runs.entries()].filter(
    ([, { length, isDecisive }]) => length > 0 || isDecisive,
  );
  if (listed.length === 0)
    return note("No saturation ran for this answer. Choose the saturation engine to watch one.");
  const options = listed.map(([, { method, length, ending, isDecisive }], i) =>
    html("option", {}, [
      `Run ${i + 1}: ${method}, ${count(length, "turn")}, ${ENDINGS[ending][0]}${isDecisive ? " (the answer)" : ""}`,
    ]),
  );
  const choice = html("select", { "aria-label": "Run" }, options);
  const decisive = listed.findIndex(([, { isDecisive }]) => isDecisive);
  const [body, views] = [html("div"), new Map<number, HTMLElement>()];
  const show = (): void => {
    const [index, run] = listed[choice.selectedIndex];
    const view = views.get(index) ?? runView(run, index, replay);
    views.set(index, view);
    body.replaceChildren(view);
  };
  choice.selectedIndex = Math.max(0, decisive);
  choice.addEventListener("change", show);
  show();
  return html("div", {}, [
    decisive < 0 ? note("None of these runs gave the answer by itself.") : undefined,
    choice,
    body,
  ]);
}

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Fault } from "../protocol.js";
import { highlighting } from "./highlighting.js";

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, onChange: () => void) {
    // Ctrl+Enter is left to the page, and Tab to the browser, so that focus can move on.
    const keys = [...defaultKeymap, ...historyKeymap, ...lintKeymap].filter(
      ({ key }) => key !== "Mod-Enter",
    );
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        highlighting,
        keymap.of(keys),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ transactions }) => {
          const edits = ["input", "delete", "undo", "redo", "move"];
          if (transactions.some((t) => t.docChanged && edits.some((edit) => t.isUserEvent(edit))))
            onChange();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  mark(faults: readonly Fault[]): void {
    const { state } = this.view;
    const diagnostics = faults.map(({ line, column, message }) => {
      const row = state.doc.line(Math.min(line, state.doc.lines));
      const from = Math.min(row.from + column - 1, row.to);
      const length = /^(?:[^\s(),]+|.?)/.exec(state.sliceDoc(from, row.to))?.[0].length ?? 0;
      return { from, to: from + length, severity: "error" as const, message };
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }
}

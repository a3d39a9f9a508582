import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Notice } from "../protocol.js";
import { highlighting } from "./highlighting.js";

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, label: string, onChange: () => void) {
    // Ctrl+Enter is left to the page, and Tab to the browser, so that focus can move on.
    const keys = [...defaultKeymap, ...historyKeymap, ...lintKeymap].filter(
      ({ key }) => key !== "Mod-Enter",
    );
    this.extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      highlighting,
      keymap.of(keys),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts a new history, so that undo cannot reach into another document. */
  open(doc: string): void {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
  }

  mark(notices: readonly Notice[]): void {
    const { state } = this.view;
    const diagnostics = notices.map(({ severity, line, column, message }) => {
      const row = state.doc.line(Math.min(line, state.doc.lines));
      const from = Math.min(row.from + column - 1, row.to);
      const length = /^(?:[^\s(),]+|.?)/.exec(state.sliceDoc(from, row.to))?.[0].length ?? 0;
      return { from, to: from + length, severity, message };
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }
}

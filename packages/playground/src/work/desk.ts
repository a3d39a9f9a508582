/**
 * What this tab has open: one of the user's documents, an example or a link. The last two are never
 * saved. The first edit to one makes a new document.
 */
import type { Work } from "../protocol.js";
import { button, byId, html, note } from "../views/dom.js";
import { BLANK, fragmentOf, isSameText, isSameWork, workInFragment } from "./format.js";
import { GALLERY } from "./gallery.js";
import { Library, type Document } from "./library.js";

const TITLE_LENGTH = 40;

interface Opened {
  /** A document's key, or a title. The tab's history entry keeps it across a reload. */
  readonly id: string;
  readonly work: Work;
  readonly document?: Document;
}

function titleOf({ origin, problem, axioms, savedAt }: Document): string {
  const firstLine =
    /[^\s;%].*/.exec(`${problem}\n${axioms}`)?.[0].slice(0, TITLE_LENGTH) ?? "Empty";
  const title = origin === undefined ? firstLine : `${origin}, edited`;
  if (savedAt === undefined) return title;
  return `${title} · ${new Date(savedAt).toLocaleString([], { dateStyle: "short", timeStyle: "short" })}`;
}

export class Desk {
  private readonly library = new Library(() => localStorage);
  private readonly menu = byId<HTMLSelectElement>("documents");
  private opened: Opened = { id: "New", work: BLANK };

  /** `onOpen` gets a complaint if it is not what was asked for. */
  constructor(private readonly onOpen: (work: Work, complaint?: string) => void) {}

  start(): void {
    this.menu.addEventListener("change", () =>
      this.open(this.find(this.menu.value) ?? this.latest()),
    );
    byId("new").addEventListener("click", () => this.open({ id: "New", work: BLANK }));
    addEventListener("hashchange", () => this.openAddress());
    addEventListener("storage", () => this.show());
    addEventListener("beforeunload", (event) => this.library.hasUnsaved && event.preventDefault());
    this.openAddress();
  }

  edited(work: Work): void {
    const { id, document, work: before } = this.opened;
    // Trying another engine on an example is no work to keep.
    if (document === undefined && isSameText(work, before)) return;
    const origin = GALLERY.find(({ title }) => title === id)?.title;
    const saved = this.library.save(work, document, origin);
    this.opened = { id: saved.key, work, document: saved };
    if (saved.key !== id || location.hash !== "") this.remember();
    this.show();
  }

  /** Puts a link to `work` in the address bar. */
  link(work: Work): string {
    this.remember(fragmentOf(work));
    return location.href;
  }

  private find(id: unknown): Opened | undefined {
    if (typeof id !== "string") return undefined;
    const document = this.library.read(id);
    const work = document ?? GALLERY.find(({ title }) => title === id);
    return work && { id, work, document };
  }

  private latest(): Opened {
    return (
      this.find(this.library.documents.at(0)?.key) ?? { id: GALLERY[0].title, work: GALLERY[0] }
    );
  }

  private openAddress(): void {
    const { hash } = location;
    const work = workInFragment(hash);
    if (work !== undefined) {
      const own = this.library.documents.find((document) => isSameWork(document, work));
      return this.open(this.find(own?.key) ?? { id: "From a link", work }, hash);
    }
    const damage = "This link is damaged or cut short, so its problem could not be opened.";
    this.open(this.find(history.state) ?? this.latest(), "", hash.length > 1 ? damage : undefined);
  }

  private open(opened: Opened, fragment = "", complaint?: string): void {
    this.opened = opened;
    this.remember(fragment);
    this.show();
    this.onOpen(opened.work, complaint);
  }

  private remember(fragment = ""): void {
    history.replaceState(this.opened.id, "", location.pathname + location.search + fragment);
  }

  private show(): void {
    const { id, document } = this.opened;
    const { documents } = this.library;
    const option = (value: string, title = value): HTMLElement =>
      html("option", { value }, [title]);
    const isListed = this.find(id) !== undefined;
    this.menu.replaceChildren(
      ...(isListed ? [] : [option(id, document && titleOf(document))]),
      ...(documents.length === 0
        ? []
        : [
            html(
              "optgroup",
              { label: "Your work" },
              documents.map((one) => option(one.key, titleOf(one))),
            ),
          ]),
      html(
        "optgroup",
        { label: "Examples" },
        GALLERY.map(({ title }) => option(title)),
      ),
    );
    this.menu.value = id;
    const example = GALLERY.find(({ title }) => title === id);
    byId("about").textContent = example?.about ?? "Write a problem in SMT-LIB or TPTP.";
    byId("keeping").replaceChildren(
      ...(document === undefined ? this.wayBack(documents) : this.state(document)),
    );
  }

  private wayBack(documents: readonly Document[]): Node[] {
    if (documents.length === 0) return [note("What you write is saved in this browser.")];
    return [
      button("Back to your work", () => this.open(this.latest())),
      note("An edit here starts a new document."),
    ];
  }

  private state(document: Document): Node[] {
    if (!this.library.isCurrent(document)) {
      return [
        button("Keep this version", () => this.edited(document)),
        html("p", { class: "error" }, [
          "Not saved: another tab has changed or deleted this document. An edit here starts a new one.",
        ]),
      ];
    }
    const remove = button("Delete", () => {
      if (!confirm(`Delete "${titleOf(document)}"?`)) return;
      this.library.delete(document);
      this.open(this.latest());
    });
    if (this.library.isSaved(document)) return [remove, note("Saved in this browser.")];
    return [
      remove,
      html("p", { class: "error" }, [
        "Not saved: this browser's storage is full or switched off. Copy a link to keep it.",
      ]),
    ];
  }
}

/**
 * The user's documents, each under a key of its own in the browser's storage. A tab writes only over
 * the text that it last saw, so two tabs that edit one document end up with two documents.
 */
import type { Work } from "../protocol.js";
import { decode, encode, isSameWork, type Label } from "./format.js";

/** Also the whole key of the one document that version 0.1 kept, which thus needs no migration. */
const PREFIX = "satura-playground";

export interface Document extends Work, Label {
  readonly key: string;
}

export class Library {
  /** What the storage refused. It lasts as long as the page does. */
  private readonly unsaved = new Map<string, string>();

  /** `storage` throws where the browser forbids it. */
  constructor(private readonly storage: () => Storage) {}

  /** The latest first. */
  get documents(): Document[] {
    const stored =
      this.attempt((storage) =>
        Array.from({ length: storage.length }, (_, i) => storage.key(i) ?? ""),
      ) ?? [];
    return [...new Set([...stored, ...this.unsaved.keys()])]
      .flatMap((key) => (key.startsWith(PREFIX) ? (this.read(key) ?? []) : []))
      .sort((a, b) => (b.savedAt ?? 0) - (a.savedAt ?? 0));
  }

  get hasUnsaved(): boolean {
    return this.unsaved.size > 0;
  }

  isSaved({ key }: Document): boolean {
    return !this.unsaved.has(key);
  }

  /** False once another tab has changed or deleted it. */
  isCurrent(document: Document): boolean {
    const stored = this.read(document.key);
    return stored !== undefined && isSameWork(stored, document);
  }

  read(key: string): Document | undefined {
    const work = decode(
      this.unsaved.get(key) ?? this.attempt((storage) => storage.getItem(key)) ?? null,
    );
    return work && { ...work, key };
  }

  /** Replaces `previous` if nobody else has changed it, and otherwise makes a new document. */
  save(work: Work, previous: Document | undefined, origin = previous?.origin): Document {
    const key =
      previous && this.isCurrent(previous)
        ? previous.key
        : `${PREFIX}:${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
    const label = { origin, savedAt: Date.now() };
    this.unsaved.set(key, encode(work, label));
    this.flush();
    return { ...work, ...label, key };
  }

  /** Leaves alone what another tab has made of it since. */
  delete(document: Document): void {
    if (!this.isCurrent(document)) return;
    const { key } = document;
    this.unsaved.delete(key);
    this.attempt((storage) => storage.removeItem(key));
    this.flush();
  }

  private flush(): void {
    for (const [key, text] of this.unsaved) {
      this.attempt((storage) => {
        storage.setItem(key, text);
        this.unsaved.delete(key);
      });
    }
  }

  private attempt<T>(action: (storage: Storage) => T): T | undefined {
    try {
      return action(this.storage());
    } catch {
      return undefined;
    }
  }
}

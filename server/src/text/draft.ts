import { applyEdits, type TextEdit } from './edit';
import { textOf, type FileContent, type FileTree, type FolderContent } from './file-tree';

/** `before` is undefined for a new file. A change applies only while the file still holds `before`. */
export interface FileChange {
  readonly file: string;
  readonly before: string | undefined;
  readonly after: string;
}

/** A file tree with changes laid over it, so that each step of a fix sees the steps before it. */
export class Draft implements FileTree {
  private readonly written = new Map<string, FileContent & { kind: 'text' }>();
  private allPaths: readonly string[];

  constructor(private readonly base: FileTree) {
    this.allPaths = base.paths();
  }

  paths(): readonly string[] {
    return this.allPaths;
  }

  read(file: string): FileContent {
    return this.written.get(file) ?? this.base.read(file);
  }

  folder(path: string): FolderContent {
    return this.base.folder(path);
  }

  isDependency(file: string): boolean {
    return this.base.isDependency(file);
  }

  write(file: string, text: string): void {
    this.put(file, { kind: 'text', text });
  }

  /** Takes the changes of a draft that was laid over this one. The contents stay the same objects, which key their parses. */
  take(other: Draft): void {
    for (const [file, content] of other.written) if (content.text !== textOf(this, file)) this.put(file, content);
  }

  /** The edits' offsets are into the file's current text in this draft. */
  splice(file: string, edits: readonly TextEdit[]): void {
    const text = textOf(this, file);
    if (text === undefined) throw new Error(`${file} is not a text file`);
    this.write(
      file,
      applyEdits(
        text,
        edits.map((edit) => keepingLineEnd(text, edit)),
      ),
    );
  }

  changes(): FileChange[] {
    return [...this.written]
      .map(([file, { text }]) => ({ file, before: textOf(this.base, file), after: text }))
      .filter((change) => change.before !== change.after)
      .sort((a, b) => (a.file < b.file ? -1 : 1));
  }

  private put(file: string, content: FileContent & { kind: 'text' }): void {
    if (!this.allPaths.includes(file)) this.allPaths = [...this.allPaths, file].sort();
    this.written.set(file, content);
  }
}

/** In a file with mixed line ends, a line keeps its own when others are added after it. */
function keepingLineEnd(text: string, edit: TextEdit): TextEdit {
  const own = edit.start === edit.end ? /^(\r\n?|\n)/.exec(text.slice(edit.end, edit.end + 2))?.[0] : undefined;
  const isAfterText = /[^\r\n]/.test(text.charAt(edit.start - 1));
  return own && isAfterText ? { ...edit, text: edit.text.replace(/^(\r\n?|\n)/, own) } : edit;
}

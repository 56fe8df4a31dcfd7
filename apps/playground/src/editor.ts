import { byId } from "./dom.ts";
import { examples } from "./examples.ts";

const LARGEST_SHOWN = 300_000;

/** The problem: an example or a file, as text where that can be shown. */
export class Editor {
  private readonly text = byId<HTMLTextAreaElement>("text");
  private readonly menu = byId<HTMLSelectElement>("example");
  /** Its bytes are what is solved, until the text is edited. */
  private opened: File = new File([], "");
  private isEdited = false;

  constructor() {
    const { menu, text } = this;
    const picker = byId<HTMLInputElement>("file");
    menu.append(...examples.map(({ title }) => new Option(title)));
    menu.onchange = (): void => this.openExample();
    text.oninput = (): void => {
      this.isEdited = true;
    };
    picker.onchange = (): void => {
      this.openFile(picker.files?.[0]);
      picker.value = "";
    };
    document.ondragover = (event): void => event.preventDefault();
    document.ondrop = (event): void => {
      if (event.dataTransfer?.files.length) event.preventDefault();
      this.openFile(event.dataTransfer?.files[0]);
    };
    this.openExample();
  }

  /** Edited text has no ending in its name, since another format may have been pasted in. */
  get file(): File {
    return this.isEdited ? new File([this.text.value], "problem") : this.opened;
  }

  selectLine(line: number): void {
    const { text } = this;
    const lines = text.value.split("\n");
    if (line < 1 || line > lines.length || text.value === "") return;
    const start = lines.slice(0, line - 1).reduce((length, earlier) => length + earlier.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + lines[line - 1].length);
    text.scrollTop = (text.scrollHeight * (line - 3)) / lines.length;
  }

  private openExample(): void {
    const example = examples[this.menu.selectedIndex];
    this.menu.length = examples.length;
    this.show(new File([example.text()], example.name), example.text());
  }

  private async openFile(file: File | undefined): Promise<void> {
    if (file === undefined) return;
    this.menu.length = examples.length;
    this.menu.append(new Option(file.name, "", true, true));
    this.show(file, "");
    // A file that cannot be read gets its error when it is solved.
    const text = file.size <= LARGEST_SHOWN ? await file.text().catch(() => "") : "";
    if (this.opened === file && !text.includes("\0")) this.text.value = text;
  }

  private show(file: File, text: string): void {
    this.opened = file;
    this.isEdited = false;
    this.text.value = text;
    this.text.placeholder = `${file.name} (${file.size.toLocaleString("en")} bytes) is loaded, but not shown.`;
  }
}

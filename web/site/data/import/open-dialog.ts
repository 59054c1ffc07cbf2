import { html } from 'lit-html';
import { openDialog } from '../../dialog.js';
import type { SampleName } from '../../pictures/samples.js';

export interface Openers {
  file(file: File): void;
  text(text: string): void;
  /** Where the page can work an exercise by hand. */
  typing?(): void;
  penguins(): void;
  /** Where the page takes pictures. */
  picture?(sample: SampleName): void;
}

/** The ways in that need no dragging and no shortcut, as on a phone. */
export function openDataDialog(open: Openers): void {
  const dialog = openDialog('Open data', 'data-dialog data-open');
  const { typing, picture } = open;
  const find = <Kind extends HTMLElement>(selector: string) => dialog.element.querySelector(selector) as Kind;
  const leaveFor = (action: () => void) => {
    dialog.close();
    action();
  };
  const chosen = () => {
    const [file] = find<HTMLInputElement>('input').files ?? [];
    if (file) leaveFor(() => open.file(file));
  };
  const submit = (event: Event) => {
    event.preventDefault();
    leaveFor(() => open.text(find<HTMLTextAreaElement>('textarea').value));
  };
  // Pasting into the empty box skips it, since a text area is slow to lay out a large table.
  const paste = (event: ClipboardEvent) => {
    const text = event.clipboardData?.getData('text/plain');
    if (!text?.trim().includes('\n') || find<HTMLTextAreaElement>('textarea').value) return;
    event.preventDefault();
    leaveFor(() => open.text(text));
  };

  dialog.update(html`<div class="data-body">
    <div class="data-target">
      <button type="button" class="button primary" @click=${() => find('input').click()}>Choose a file</button>
      <input type="file" hidden @change=${chosen}>
      <p>or drop one anywhere on the page</p>
      <p class="soft">CSV, Excel (.xlsx), JSON, GeoJSON, ARFF or plain text, up to 200 MB${picture ? ', or a picture' : ''}. It stays in your browser.</p>
    </div>
    <form @submit=${submit}>
      <label class="field">Or paste cells from a spreadsheet
        <textarea rows="3" required spellcheck="false" wrap="off" @paste=${paste}></textarea>
      </label>
      <button class="button">Preview</button>
    </form>
    ${
      typing &&
      html`<div class="data-option">
      <p><b>A few points from a textbook?</b> <span class="soft">Type them as A (2, 10), and work it by hand.</span></p>
      <button type="button" class="button" @click=${() => leaveFor(typing)}>Type points</button>
    </div>`
    }
    <div class="data-option">
      <p><b>No file to hand?</b> <span class="soft">Four measurements of 344 penguins. Do they give away the species?</span></p>
      <button type="button" class="button" @click=${() => leaveFor(open.penguins)}>Try the penguins</button>
    </div>
    ${
      picture &&
      html`<div class="data-option">
      <p><b>Or a photograph?</b> <span class="soft">Find the few colours that paint it best.</span></p>
      <div>
        <button type="button" class="button" @click=${() => leaveFor(() => picture('coffee'))}>Coffee</button>
        <button type="button" class="button" @click=${() => leaveFor(() => picture('cat'))}>Cat</button>
      </div>
    </div>`
    }
  </div>`);
  find('.primary').focus();
}

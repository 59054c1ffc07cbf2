import { html, noChange, nothing, type TemplateResult } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import type { OpenTable } from '../../../table/open.js';
import { plural } from '../../../table/wording.js';
import { type Dialog, openDialog } from '../../dialog.js';
import { causeOf, type Notify } from '../../messages.js';
import { clip } from '../../wording.js';
import { numberColumns, type Source } from '../source.js';
import { columnList, leftOutView, notesView, progressView, rowsInUse } from '../views.js';
import { Draft } from './draft.js';
import type { TableFile } from './file-reader.js';
import { codesView, costliestView, placesView, suspicionViews } from './hints-view.js';
import { previewView } from './preview-view.js';
import { settingsSummary, settingsView, sheetView } from './settings-view.js';

/** A file that is read or refused sooner than this never flashes a progress bar. */
const PATIENCE_MILLISECONDS = 200;

function tableView(draft: Draft, opened: OpenTable): TemplateResult {
  const { table } = opened;
  const numeric = numberColumns(table);
  return html`${notesView([...suspicionViews(draft, opened), ...table.notes])}
    <div class="data-bar">
      <h3>Tick the columns to cluster</h3>
      <button type="button" class="text-button" @click=${() => draft.tick(numeric, true)}>All</button>
      <button type="button" class="text-button" @click=${() => draft.tick(numeric, false)}>None</button>
    </div>
    ${previewView(draft, opened)} ${placesView(draft)} ${codesView(draft)} ${costliestView(draft)}
    ${leftOutView(opened, draft.picked, draft.leftOut)}`;
}

function statusText({ opened, picked, leftOut, failure, weight, weightFault, isPlaces }: Draft): string {
  if (!opened || failure) return '';
  const { table } = opened;
  if (!numberColumns(table).length) return 'No column holds numbers. Check how the file was read.';
  if (!picked.length) return 'Tick at least one column.';
  if (leftOut.length === table.rowCount) return 'No row has a number in every ticked column.';
  if (weightFault) return weightFault;
  const weighted = weight ? `, weighted by ${clip(weight.name)}` : '';
  return `${rowsInUse(table.rowCount, leftOut.length)}, ${isPlaces ? 'as places' : `on ${columnList(picked)}`}${weighted}`;
}

const bringIntoView = ({ target }: Event) => (target as HTMLElement).scrollIntoView({ block: 'nearest' });

function draftView(draft: Draft, action: string, accept: () => void, cancel: () => void): TemplateResult {
  const { file, opened, failure, progress } = draft;
  const size =
    opened &&
    !failure &&
    `${plural(opened.table.rowCount, 'row')}, ${plural(opened.table.columns.length, 'column')}`;
  const content = () => (opened && !failure ? tableView(draft, opened) : nothing);
  const settings =
    () => html`<details class="data-fold" ?open=${failure ? true : noChange} @toggle=${bringIntoView}>
    <summary>How it was read <span class="soft">${failure ? nothing : settingsSummary(draft)}</span></summary>
    ${settingsView(draft)}
  </details>`;
  return html`<div class="data-body">
      <div class="data-file">
        <p><b>${file.name}</b> <span class="soft">${size || nothing}</span></p>
        ${sheetView(draft)}
      </div>
      ${failure ? html`<p class="data-failure" role="alert">${failure}</p>` : nothing}
      ${guard([draft.picked, draft.shownColumns, failure], content)} ${opened || failure ? settings() : nothing}
    </div>
    <div class="data-foot">
      <p role="status" class=${draft.weightFault ? 'data-failure' : nothing}>${progress === undefined ? statusText(draft) : nothing}</p>
      ${progress === undefined ? nothing : progressView('Reading', progress)}
      <div class="actions">
        <button type="button" class="button" @click=${cancel}>Cancel</button>
        <button type="button" class="button primary" ?disabled=${!draft.source} @click=${accept}>${action}</button>
      </div>
    </div>`;
}

/** Takes the confirmed table. `revised` says that it came through `revise`. What it throws is shown to the user. */
export type Receiver = (source: Source, how: { revised: boolean }) => void;

/** Takes files through the preview to a receiver, one at a time. `action` is the word on the button that confirms. */
export class Importer {
  #abandon = () => {};

  constructor(
    readonly receive: Receiver,
    readonly notify: Notify,
    readonly action = 'Cluster',
  ) {}

  async open(file: TableFile): Promise<void> {
    const { draft, reveal } = this.#begin(file, false);
    const timer = setTimeout(reveal, PATIENCE_MILLISECONDS);
    await draft.read();
    clearTimeout(timer);
    if (draft.isCancelled) return;
    const { failure } = draft;
    // After a failure the preview is only of use if there is another sheet to choose.
    if (!failure || file.sheets.length > 1) return reveal();
    this.#abandon();
    this.notify(`Could not open ${file.name}. ${failure}`, 'error');
  }

  /** Back to the preview of a table that is already in use. */
  revise(source: Source): void {
    const { draft, reveal } = this.#begin(source.file, true);
    draft.resume(source);
    reveal();
  }

  #begin(file: TableFile, revised: boolean): { draft: Draft; reveal(): void } {
    this.#abandon();
    let dialog: Dialog | undefined;
    const draw = () => dialog?.update(draftView(draft, this.action, accept, abandon));
    const draft = new Draft(file, draw);
    const abandon = () => {
      draft.cancel();
      dialog?.close();
    };
    const accept = () => {
      try {
        if (draft.source) this.receive(draft.source, { revised });
      } catch (error) {
        this.notify(`Could not ${this.action.toLowerCase()} ${file.name}. ${causeOf(error)}`, 'error');
      }
      abandon();
    };
    const reveal = () => {
      if (draft.isCancelled) return;
      dialog ??= openDialog('Preview', 'data-dialog data-import');
      dialog.element.onclose = () => draft.cancel();
      draw();
      dialog.element.querySelector<HTMLElement>('.primary:enabled')?.focus();
    };
    this.#abandon = abandon;
    return { draft, reveal };
  }
}

import './data.css';
import { html, render } from 'lit-html';
import { isPicture, type KMeansPlayground } from '../../element/host.js';
import { loadEngine } from '../../library/engine.js';
import { looksTyped } from '../by-hand/read-points.js';
import { openTypeDialog } from '../by-hand/type-dialog.js';
import { closeDialogs } from '../dialog.js';
import { causeOf, type Notify } from '../messages.js';
import { openPicture, openSample } from '../pictures/open.js';
import { openExportDialog } from './export/export-dialog.js';
import { watchDropsAndPastes } from './import/drops.js';
import { isSceneFile, TableFile } from './import/file-reader.js';
import { Importer } from './import/import-dialog.js';
import { type Openers, openDataDialog } from './import/open-dialog.js';
import type { OpenFiles } from './open-files.js';
import { mountReport } from './report/report.js';
import { readPenguins, TableLink } from './table-link.js';

export interface DataToolsOptions {
  /** Must be ready. */
  playground: KMeansPlayground;
  files: OpenFiles;
  /** Takes the Open data and Export buttons. */
  toolbar: HTMLElement;
  /** Takes the notes on the open file, and the cross-table. */
  section: HTMLElement;
  notify: Notify;
  /** Given a dropped or pasted file that is a scene and not a table. */
  openScene(file: File): unknown;
}

/** Everything that brings a user's data in and takes results out. */
export async function mountDataTools({
  playground,
  files,
  toolbar,
  section,
  notify,
  openScene,
}: DataToolsOptions): Promise<void> {
  const [engine, penguins] = await Promise.all([loadEngine(), readPenguins()]);
  const link = new TableLink(playground, files, penguins);
  const importer = new Importer((source, { revised }) => link.show(source, { keepSetup: revised }), notify);

  async function openFile(file: File): Promise<void> {
    closeDialogs();
    try {
      if (isPicture(file.type, file.name)) await openPicture(playground, file);
      else
        await ((await isSceneFile(file)) ? openScene(file) : importer.open(new TableFile(file.name, file)));
    } catch (error) {
      notify(`Could not open ${file.name}. ${causeOf(error)}`, 'error');
    }
  }
  const open: Openers = {
    file: openFile,
    text: (text) =>
      looksTyped(text) ? openTypeDialog(playground, text) : openFile(new File([text], 'Pasted data')),
    typing: () => openTypeDialog(playground),
    penguins: () => link.show(penguins),
    picture: (name) => openSample(playground, name).catch((error) => notify(causeOf(error), 'error')),
  };

  watchDropsAndPastes(open, (message) => notify(message, 'error'));
  // Right under the plot, and not past all its panels.
  section.slot = 'notes';
  playground.append(section);
  mountReport(section, link, engine, (source) => importer.revise(source));
  const button = (label: string, onClick: () => void, kind = '') =>
    html`<button type="button" class="button ${kind}" aria-haspopup="dialog" @click=${onClick}>${label}</button>`;
  toolbar.replaceChildren();
  render(
    [
      button('Open data', () => openDataDialog(open)),
      button('Export', () => openExportDialog(link, engine), 'folded'),
    ],
    toolbar,
  );
}

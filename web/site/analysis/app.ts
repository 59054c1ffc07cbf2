import { html, nothing, render } from 'lit-html';
import { penguinsCsv } from '../../element/host.js';
import type { Engine } from '../../library/engine-types.js';
import { watchDropsAndPastes } from '../data/import/drops.js';
import { isSceneFile, TableFile } from '../data/import/file-reader.js';
import { Importer } from '../data/import/import-dialog.js';
import { type Openers, openDataDialog } from '../data/import/open-dialog.js';
import { restoreSource, type StoredSource, storedSource } from '../data/import/stored-source.js';
import { numberColumns, type Source } from '../data/source.js';
import { closeDialogs } from '../dialog.js';
import { causeOf, type Notify } from '../messages.js';
import { receiveFromPlayground } from './handover.js';
import { firstSettings, revisedSettings, type Settings } from './model/settings.js';
import { Session, type Work } from './session.js';
import { AnalysisStore } from './store.js';
import { headline } from './views/answer.js';
import { reportView, startView, workView } from './views/page.js';
import type { Page } from './views/parts.js';

/** Ties the page together: files come in, the session works on them, and the views follow it. */
export class AnalysisApp implements Page {
  readonly session: Session;
  width: number;
  readonly #store = new AnalysisStore();
  readonly #importer: Importer;
  /** Reading a kept or handed-over file, which comes before the session has anything. */
  #reading?: { work: Work; controller: AbortController };
  #isWhole = false;
  #hasWarnedOfStorage = false;
  #takeErrorAway = () => {};

  readonly #open: Openers = {
    file: (file) => this.#openFile(file),
    text: (text) => this.#openFile(new File([text], 'Pasted data')),
    penguins: () => this.#openFile(new File([penguinsCsv], 'penguins.csv')),
  };

  constructor(
    readonly root: HTMLElement,
    engine: Engine,
    readonly notify: Notify,
  ) {
    this.width = root.clientWidth;
    this.session = new Session(engine, {
      changed: () => this.#draw(),
      settled: (source, settings) => this.#keep(source, settings),
      failed: (message) => {
        this.#takeErrorAway = notify(message, 'error');
      },
    });
    this.#importer = new Importer((source, { revised }) => this.#receive(source, revised), notify, 'Analyse');
  }

  async start(): Promise<void> {
    watchDropsAndPastes(this.#open, (message) => this.notify(message, 'error'));
    window.addEventListener('resize', () => {
      this.width = this.root.clientWidth;
      this.#draw();
    });
    const handed = receiveFromPlayground();
    try {
      // Blocked storage is told of at the first save, when there is something to lose.
      const kept = handed ? { source: await handed } : await this.#store.load().catch(() => undefined);
      if (kept) await this.#restore(kept);
    } catch (error) {
      this.notify(`Could not open the ${handed ? 'playground’s' : 'last'} file. ${causeOf(error)}`, 'error');
    }
    this.#draw();
  }

  readonly openData = (): void => openDataDialog(this.#open);

  /** The preview shows the columns as they are in use, after any remedy. */
  readonly changeColumns = (): void => {
    const prepared = this.session.report?.analysis.prepared;
    if (!prepared) return;
    const { source, steps, treatment } = prepared;
    const inUse = new Set(steps.map(({ name }) => name));
    const weight = numberColumns(source.opened.table).find(({ name }) => name === treatment.weight);
    this.#importer.revise({ ...source, picked: source.picked.filter(({ name }) => inUse.has(name)), weight });
  };

  readonly close = async (): Promise<void> => {
    await this.#store.forget().catch(() => {});
    this.session.close();
    this.root.querySelector('h1')?.focus();
  };

  async #openFile(file: File): Promise<void> {
    closeDialogs();
    try {
      if (await isSceneFile(file)) throw new Error('It is a scene, which opens in the playground.');
      await this.#importer.open(new TableFile(file.name, file));
    } catch (error) {
      this.notify(`Could not open ${file.name}. ${causeOf(error)}`, 'error');
    }
  }

  async #receive(source: Source, isRevised: boolean): Promise<void> {
    this.#reading?.controller.abort();
    const before = this.session.report;
    const settings =
      before && isRevised
        ? revisedSettings(before.settings, before.analysis.prepared.source, source)
        : firstSettings(source);
    await this.session.open(source, settings);
    if (isRevised || this.session.report?.analysis.prepared.source !== source) return;
    window.scrollTo(0, 0);
    this.root.querySelector('h1')?.focus({ preventScroll: true });
  }

  async #restore({ source: stored, settings }: { source: StoredSource; settings?: Settings }): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const onProgress = (fraction?: number) => {
      this.#reading = { work: { label: `Reading ${stored.name}`, fraction }, controller };
      this.#draw();
    };
    onProgress();
    try {
      const source = await restoreSource(stored, { signal, onProgress });
      this.#reading = undefined;
      if (!signal.aborted) await this.session.open(source, settings ?? firstSettings(source));
    } catch (error) {
      this.#reading = undefined;
      if (!signal.aborted) throw error;
    }
  }

  #keep(source: Source, settings: Settings): void {
    this.#takeErrorAway();
    this.#store.save({ source: storedSource(source), settings }).catch((error) => {
      if (this.#hasWarnedOfStorage) return;
      this.#hasWarnedOfStorage = true;
      this.notify(
        `This browser did not store the analysis, so a reload will lose it. ${causeOf(error)}`,
        'error',
      );
    });
  }

  #draw(): void {
    const { report, work = this.#reading?.work } = this.session;
    const cancel = () => (this.session.work ? this.session.cancel() : this.#reading?.controller.abort());
    if (!report) this.#isWhole = false;
    document.title = report
      ? `${report.analysis.prepared.source.file.name} · k-means analysis`
      : 'k-means analysis';
    render(
      html`${report ? reportView(report, this, this.#isWhole) : work ? nothing : startView(this.#open, this)}
        ${workView(work, cancel)}
        <p class="unseen" role="status">${report && !work ? headline(report.analysis) : nothing}</p>`,
      this.root,
    );
    if (report && !this.#isWhole) requestAnimationFrame(() => setTimeout(() => this.#drawWhole()));
  }

  #drawWhole(): void {
    if (this.#isWhole) return;
    this.#isWhole = true;
    this.#draw();
  }
}

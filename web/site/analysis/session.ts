import type { Engine } from '../../library/engine-types.js';
import type { Source } from '../data/source.js';
import { causeOf } from '../messages.js';
import { analyse, stabilityOf, suggest } from './model/analyse.js';
import { renamed } from './model/group-names.js';
import { prepare } from './model/prepare.js';
import { type Report, reportOn, restyled } from './model/report.js';
import type { Grouping, Looks, Settings, Treatment } from './model/settings.js';

export interface Work {
  label: string;
  fraction?: number;
}

export interface Listeners {
  /** Anything has changed that the page shows. */
  changed(): void;
  /** The report now stands on this source and these settings. */
  settled(source: Source, settings: Settings): void;
  failed(message: string): void;
}

/** Keeps the report in step with the reader's choices. A choice that fails or is cancelled changes nothing. */
export class Session {
  report?: Report;
  work?: Work;
  /** Resolves when the report on show has its stability. */
  measured: Promise<void> = Promise.resolve();
  #wanted?: { source: Source; settings: Settings };
  #working?: AbortController;
  #measuring?: AbortController;

  constructor(
    readonly engine: Engine,
    readonly listeners: Listeners,
  ) {}

  /** The latest choices, which run ahead of the report's while there is work. */
  get settings(): Settings | undefined {
    return this.#wanted?.settings ?? this.report?.settings;
  }

  async open(source: Source, settings: Settings): Promise<void> {
    this.#working?.abort();
    this.#measuring?.abort();
    this.#working = new AbortController();
    const { signal } = this.#working;
    const wanted = { source, settings };
    this.#wanted = wanted;
    const watch = (label: string) => {
      const onProgress = (fraction?: number) => {
        if (signal.aborted) return;
        this.work = { label, fraction };
        this.listeners.changed();
      };
      onProgress();
      return { signal, onProgress };
    };
    try {
      const before = this.report?.analysis;
      const kept =
        before?.prepared.source === source && before.prepared.treatment === settings.treatment && before;
      const prepared = kept ? kept.prepared : prepare(this.engine, source, settings.treatment);
      const suggestion = kept ? kept.suggestion : await suggest(prepared, watch('Counting the groups'));
      const analysis = await analyse(prepared, suggestion, settings.grouping, watch('Finding the groups'));
      if (signal.aborted) return;
      this.report = reportOn(this.engine, analysis, wanted.settings);
      this.listeners.settled(source, wanted.settings);
    } catch (error) {
      if (signal.aborted) return;
      this.listeners.failed(causeOf(error));
    }
    this.cancel();
  }

  /** Gives up any work under way, and goes on with the report as it stands. */
  cancel(): void {
    this.#working?.abort();
    this.#wanted = this.work = undefined;
    this.measured = this.#measure();
    this.listeners.changed();
  }

  close(): void {
    this.report = undefined;
    this.cancel();
  }

  treat(changes: Partial<Treatment>): void {
    this.#redo((settings) => ({ ...settings, treatment: { ...settings.treatment, ...changes } }));
  }

  regroup(changes: Grouping): void {
    this.#redo((settings) => ({ ...settings, grouping: { ...settings.grouping, ...changes } }));
  }

  rename(label: number, text: string): void {
    const { report } = this;
    if (!report) return;
    const own = text === report.proposed[label] ? '' : text;
    this.#restyle({ names: renamed(report.analysis, label, own, report.settings.names) });
  }

  look(changes: Looks): void {
    this.#restyle({ looks: { ...this.report?.settings.looks, ...changes } });
  }

  #redo(change: (settings: Settings) => Settings): void {
    const source = this.report?.analysis.prepared.source;
    if (!source || !this.report) return;
    const settings = this.#wanted?.source === source ? this.#wanted.settings : this.report.settings;
    void this.open(source, change(settings));
  }

  #restyle(changes: Partial<Pick<Settings, 'names' | 'looks'>>): void {
    if (!this.report) return;
    const { source } = this.report.analysis.prepared;
    if (this.#wanted?.source === source) this.#wanted.settings = { ...this.#wanted.settings, ...changes };
    this.report = restyled(this.report, { ...this.report.settings, ...changes });
    this.listeners.settled(source, this.report.settings);
    this.listeners.changed();
  }

  async #measure(): Promise<void> {
    this.#measuring?.abort();
    if (!this.report || this.report.stability !== undefined) return;
    this.#measuring = new AbortController();
    const { signal } = this.#measuring;
    const stability = await stabilityOf(this.report.analysis, signal).catch((error) => {
      if (!signal.aborted) this.listeners.failed(`The groups could not be tested. ${causeOf(error)}`);
      return null;
    });
    if (signal.aborted) return;
    this.report = { ...this.report, stability };
    this.listeners.changed();
  }
}

import { sum } from 'd3-array';
import { html, nothing, type TemplateResult } from 'lit-html';
import { AsyncDirective, directive } from 'lit-html/async-directive.js';
import { type Pace, pacer } from '../../../table/pace.js';
import { formatCount, plural } from '../../../table/wording.js';
import { TableFile, type Watch } from '../../data/import/file-reader.js';
import { notesView, progressView } from '../../data/views.js';
import { download } from '../../download.js';
import { causeOf } from '../../messages.js';
import { button, takeChosenFile, type View } from '../../widgets.js';
import { pythonCode, rCode } from '../export/code.js';
import { codeKit } from '../export/code-kit.js';
import { labelledCsv, labelledGeoJson, labelledRows } from '../export/labelled.js';
import { reportFile } from '../export/report-file.js';
import { labelFile, type SecondFile } from '../export/second-file.js';
import { formatPercent } from '../format.js';
import { type Analysis, hasLimits } from '../model/analyse.js';
import type { Report } from '../model/report.js';
import { badge, type Page, sectionView } from './parts.js';

const stemOf = (name: string): string => name.replace(/\.\w{1,5}$/, '') || 'data';

const offerView = (title: string, about: unknown, content: unknown): TemplateResult =>
  html`<div><div><h3>${title}</h3><p>${about}</p></div>${content}</div>`;

function codeView(language: string, code: string): TemplateResult {
  return html`<details class="data-fold"><summary>${language}</summary>
    <pre tabindex="0" role="group" aria-label="${language} code"><code>${code}</code></pre>
  </details>`;
}

function secondFileView(
  { names, analysis }: Report,
  { name, sizes, labels, strangers, opened }: SecondFile,
): TemplateResult {
  const labelled = sum(sizes);
  const lacking = labels.length - labelled;
  return html`<p role="status">
      <b>${name}</b>: ${plural(labelled, 'row')} labelled.
      ${lacking ? `${formatCount(lacking)} without a group, for lack of a number.` : nothing}
      ${strangers ? `${formatCount(strangers)} (${formatPercent(strangers / labelled)}) farther from their center than any row of the first file; if that is many, check the units.` : nothing}
    </p>
    ${notesView(opened.table.notes)}
    <table class="means">
      <thead><tr><th scope="col">Group</th><th scope="col">Rows</th><th scope="col">Share</th><th scope="col">First file</th></tr></thead>
      <tbody>
        ${sizes.map(
          (size, label) => html`<tr>
            <th scope="row">${badge(label)}${names[label]}</th><td>${formatCount(size)}</td><td>${formatPercent(size / labelled)}</td>
            <td class="soft">${formatPercent(analysis.groups[label].size / analysis.used.length)}</td>
          </tr>`,
        )}
      </tbody>
    </table>`;
}

/** Holds what only this section knows: the export under way, and the second file. */
class TakeAway extends AsyncDirective {
  #shown?: [Report, Page];
  #task?: { controller: AbortController; fraction?: number };
  #second?: { analysis: Analysis; file?: SecondFile; failure?: string };

  render(report: Report, page: Page): TemplateResult {
    this.#shown = [report, page];
    const { analysis } = report;
    const { kind, source } = analysis.prepared;
    const saver = (
      label: string,
      suffix: string,
      make: (pace: Pace) => Promise<Blob>,
      from = source.file.name,
    ) => button(label, () => this.#save(`${stemOf(from)}-${suffix}`, make, page));
    const wholeReport = async () => {
      await page.session.measured;
      return reportFile(page.session.report ?? report);
    };
    const nearest =
      hasLimits(analysis) &&
      'Size limits do not apply: each row gets its nearest group, which for some is not the one above.';
    const second = this.#second?.analysis === analysis ? this.#second : undefined;
    const { file } = second ?? {};
    return html`<div class="offers">
      ${offerView(
        'The rows',
        'Every row of your file in order, with its group, the group’s name and its distance to the center.',
        html`<div class="actions">
          ${saver('Save CSV', 'groups.csv', (pace) => labelledCsv(report, labelledRows(report), pace))}
          ${kind === 'places' ? saver('Save GeoJSON', 'groups.geojson', (pace) => labelledGeoJson(report, pace)) : nothing}
        </div>`,
      )}
      ${offerView(
        'This report',
        'One HTML file to send or print. It names the typical and unusual rows, and leaves out the full table.',
        saver('Save report', 'report.html', wholeReport),
      )}
      ${offerView(
        'The same groups in Python or R',
        `A few lines that give the same labels, zipped with the centers and scaling and with the rows as plain numbers. ${nearest || ''}`,
        html`${saver('Save code and centers', 'code.zip', (pace) => codeKit(report, pace))}
          <div class="below">${codeView('Python', pythonCode(report))} ${codeView('R', rCode(report))}</div>`,
      )}
      ${offerView(
        'Label another file',
        `Sort new rows into these same groups. Columns are matched by name, in any order. ${nearest || ''}`,
        html`${this.#chooserView(analysis)}
          <div class="below">
            ${second?.failure ? html`<p class="data-failure" role="alert">${second.failure}</p>` : nothing}
            ${file ? [secondFileView(report, file), saver('Save the labelled file', 'groups.csv', (pace) => labelledCsv(report, file, pace), file.name)] : nothing}
          </div>`,
      )}
    </div>
    ${this.#taskView()}`;
  }

  override disconnected(): void {
    this.#task?.controller.abort();
  }

  #taskView(): View {
    const task = this.#task;
    if (task?.fraction === undefined) return nothing;
    return html`<div class="working">${progressView('Working', task.fraction)} ${button('Cancel', () => task.controller.abort())}</div>`;
  }

  #chooserView(analysis: Analysis): TemplateResult {
    const chosen = (event: Event) => {
      const file = takeChosenFile(event);
      if (!file) return;
      void this.#run(
        async (watch) => {
          this.#second = { analysis, file: await labelFile(analysis, new TableFile(file.name, file), watch) };
        },
        (cause) => {
          this.#second = { analysis, failure: `Could not label ${file.name}. ${cause}` };
        },
      );
    };
    const choose = ({ target }: Event) => ((target as HTMLElement).nextElementSibling as HTMLElement).click();
    return html`<button type="button" class="button" @click=${choose}>Choose a file to label</button><input type="file" hidden @change=${chosen}>`;
  }

  #save(name: string, make: (pace: Pace) => Promise<Blob>, { notify }: Page): Promise<void> {
    return this.#run(
      async (watch) => {
        const content = await make(pacer(watch));
        if (!watch.signal?.aborted) download(name, content);
      },
      (cause) => notify(`Could not save ${name}. ${cause}`, 'error'),
    );
  }

  async #run(work: (watch: Watch) => Promise<void>, fail: (cause: string) => void): Promise<void> {
    const controller = new AbortController();
    const onProgress = (fraction: number) => {
      this.#task = { controller, fraction };
      this.#redraw();
    };
    try {
      await work({ signal: controller.signal, onProgress });
    } catch (error) {
      if (!controller.signal.aborted) fail(causeOf(error));
    }
    this.#task = undefined;
    this.#redraw();
  }

  #redraw(): void {
    if (this.#shown && this.isConnected) this.setValue(this.render(...this.#shown));
  }
}

const takeAway = directive(TakeAway);

export const takeAwayView = (report: Report, page: Page): TemplateResult =>
  sectionView('export', takeAway(report, page));

import { html, render } from 'lit-html';
import dataCss from '../../data/data.css' with { type: 'text' };
import tablesCss from '../../data/tables.css' with { type: 'text' };
import baseCss from '../../styles/base.css' with { type: 'text' };
import { groupColorsCss } from '../colors.js';
import type { Report } from '../model/report.js';
import figuresCss from '../styles/figures.css' with { type: 'text' };
import printCss from '../styles/print.css' with { type: 'text' };
import reportCss from '../styles/report.css' with { type: 'text' };
import { headline } from '../views/answer.js';
import { fileTitle, findingsView, openingView } from '../views/report.js';

/** Charts shrink to fit, and at this width are still legible on paper. */
const CHART_WIDTH = 760;

/** The site's fonts and other sheets are not beside the saved file. */
const standalone = (css: string): string => css.replace(/@font-face\s*\{[^}]*\}|@import[^;]*;/g, '');

/** The report without its controls, as one file that has no script and loads nothing. */
export function reportFile(report: Report): Blob {
  const saved = document.implementation.createHTMLDocument(
    `${fileTitle(report)}: ${headline(report.analysis)}`,
  );
  saved.documentElement.lang = 'en-GB';
  saved.head.insertAdjacentHTML(
    'afterbegin',
    `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
  );
  const sheets = [baseCss, dataCss, tablesCss, reportCss, figuresCss, printCss].map(standalone);
  const style = saved.head.appendChild(saved.createElement('style'));
  style.textContent = [...sheets, groupColorsCss(report.analysis.groups.length)].join('\n');

  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  render(
    html`<main class="analysis saved">
      <p class="file"><b>${fileTitle(report)}</b> <span class="soft">${date}</span></p>
      ${openingView(report)} ${findingsView(report, CHART_WIDTH)}
      <p class="colophon">The groups were found with k-means, by kmeans-playground.</p>
    </main>`,
    saved.body,
  );
  const markers = saved.createNodeIterator(saved.body, NodeFilter.SHOW_COMMENT);
  for (let marker = markers.nextNode(); marker; marker = markers.nextNode()) (marker as Comment).remove();
  return new Blob([`<!doctype html>\n${saved.documentElement.outerHTML}\n`], { type: 'text/html' });
}

import { html, type TemplateResult } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import type { Report } from '../model/report.js';
import { answerView } from './answer.js';
import { comparisonView } from './comparison.js';
import { distributionView } from './distribution.js';
import { groupsView } from './groups.js';
import { heatMapView } from './heat-map.js';
import { type Page, sectionView } from './parts.js';
import { plotView } from './plot.js';
import { preparationView } from './preparation.js';

export function fileTitle({ analysis }: Report): string {
  const { file, choices } = analysis.prepared.source;
  return file.sheets.length > 1
    ? `${file.name}, ${file.sheets[choices.sheet ?? file.firstSheet].name}`
    : file.name;
}

export const openingView = (report: Report, page?: Page, contents?: TemplateResult): TemplateResult =>
  html`${answerView(report, page)} ${contents} ${preparationView(report, page)}`;

export function findingsView(report: Report, width: number, page?: Page): TemplateResult {
  const { analysis, names, stability } = report;
  return html`${guard([analysis, names, stability], () => groupsView(report, page))}
    ${sectionView('compare', [
      guard([analysis, names], () => heatMapView(report)),
      distributionView(report, width, page),
      plotView(report, width, page),
      comparisonView(report, page),
    ])}`;
}

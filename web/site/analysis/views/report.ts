import { html, type TemplateResult } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import { titleOf } from '../../data/source.js';
import type { Report } from '../model/report.js';
import { answerView } from './answer.js';
import { comparisonView } from './comparison.js';
import { distributionView } from './distribution.js';
import { groupsView } from './groups.js';
import { heatMapView } from './heat-map.js';
import { type Page, sectionView } from './parts.js';
import { plotView } from './plot.js';
import { preparationView } from './preparation.js';

export const fileTitle = ({ analysis }: Report): string => titleOf(analysis.prepared.source);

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

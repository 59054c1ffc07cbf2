import { html, nothing, type TemplateResult } from 'lit-html';
import { formatCount, plural } from '../../../table/wording.js';
import { button, type View } from '../../widgets.js';
import { listed } from '../../wording.js';
import { MOST_GROUPS } from '../colors.js';
import { formatPercent, inWords } from '../format.js';
import { type Analysis, bySeparation, hasLimits, proposedK } from '../model/analyse.js';
import type { Report } from '../model/report.js';
import { warningOf } from './concerns.js';
import { badge, type Page, tinted } from './parts.js';
import { stabilitySentence } from './stability.js';

const LISTED_GROUPS = 12;

/** Whether these groups are the ones that the suggestion speaks of. */
const isAsSuggested = (analysis: Analysis): boolean =>
  analysis.groups.length === analysis.suggestion.k && !hasLimits(analysis) && !analysis.prepared.weights;

export function headline(analysis: Analysis): string {
  const { suggestion, groups, used, prepared, grouping } = analysis;
  const rows = plural(used.length, prepared.kind === 'places' ? 'place' : 'row');
  const count = inWords(groups.length, 'group');
  if (suggestion.k === 1 && (!grouping.k || groups.length === 1)) return `No natural groups in ${rows}`;
  if (!isAsSuggested(analysis))
    return groups.length > 1 ? `${rows}, cut into ${count}` : `${rows}, as one group`;
  return {
    clear: `${rows} fall into ${count.replace(' ', ' clear ')}`,
    likely: `${rows} probably fall into ${count}`,
    weak: `${rows} may fall into ${count}, but the signs are weak`,
  }[suggestion.confidence];
}

function verdict(analysis: Analysis): string {
  const {
    suggestion: { k, confidence, reason },
    groups,
    prepared,
  } = analysis;
  if (k === 1) {
    const cut = `This report cuts them into ${inWords(groups.length, 'part')} all the same. Use those as handy slices, not as different kinds of thing.`;
    return groups.length > 1 ? `${reason} ${cut}` : reason;
  }
  if (isAsSuggested(analysis)) return reason;
  const how = { clear: 'clearly show', likely: 'probably hold', weak: 'show weak signs of' }[confidence];
  const apart = hasLimits(analysis)
    ? 'Without size limits'
    : prepared.weights
      ? 'Without weights'
      : 'Left to themselves';
  return `${apart}, the rows ${how} ${inWords(k, 'group')}.`;
}

function explanation(analysis: Analysis): View {
  const { explained, columns, groups } = analysis;
  if (groups.length < 2) return nothing;
  const best = bySeparation(analysis)
    .slice(0, columns.length > 3 ? 2 : 1)
    .map((at) => columns[at].spoken);
  return html`The groups account for <b>${formatPercent(explained)}</b> of the variation between rows; the rest lies
    within them. ${columns.length > 1 ? `They differ most in ${listed(best)}.` : nothing}`;
}

function sharesView({ analysis: { groups, used }, names }: Report): View {
  if (groups.length < 2) return nothing;
  const more = groups.length - LISTED_GROUPS;
  const largest = groups[0].size;
  return html`<ol class="shares" aria-label="The groups by size">
    ${groups.slice(0, LISTED_GROUPS).map(
      ({ size }, label) => html`<li .style=${`${tinted(label)}; --share: ${(100 * size) / largest}%`}>
        ${badge(label)}<a href="#group-${label + 1}">${names[label]}</a>
        <span class="soft">${formatPercent(size / used.length)}</span>
      </li>`,
    )}
    ${more > 0 ? html`<li class="soft more">and ${inWords(more, 'smaller group')}</li>` : nothing}
  </ol>`;
}

function kView({ analysis }: Report, { session, notify }: Page): TemplateResult {
  const { suggestion, groups, used } = analysis;
  const proposed = proposedK(suggestion);
  const k = session.settings?.grouping.k ?? (session.work ? proposed : groups.length);
  const most = Math.min(MOST_GROUPS, used.length);
  const choose = (wanted: number) => session.regroup({ k: wanted === proposed ? undefined : wanted });
  const step = (label: string, sign: string, wanted: number) => {
    const isPossible = wanted >= 1 && wanted <= most;
    return html`<button type="button" class="button" aria-label=${label} aria-disabled=${!isPossible}
      @click=${() => isPossible && choose(wanted)}>${sign}</button>`;
  };
  const type = ({ target }: Event) => {
    const field = target as HTMLInputElement;
    if (field.validity.valid) return choose(field.valueAsNumber);
    notify(`The number of groups must be a whole number from 1 to ${most}.`, 'error');
    field.value = String(k);
  };
  const others = [proposed, ...suggestion.alternatives].filter(
    (each, at, all) => each !== k && all.indexOf(each) === at,
  );
  const offer = (each: number) =>
    button(each === proposed ? `Back to ${each}` : `Try ${each}`, () => choose(each), 'text-button');
  return html`<div class="k">
    <label for="k">Number of groups</label>
    <div class="stepper">
      ${step('Fewer groups', '−', k - 1)}
      <input id="k" type="number" required min="1" max=${most} .value=${String(k)} @change=${type}>
      ${step('More groups', '+', k + 1)}
    </div>
    <div class="actions">${others.slice(0, 3).map(offer)}</div>
  </div>`;
}

export function answerView(report: Report, page?: Page): TemplateResult {
  const { analysis, concerns } = report;
  const { groups, grouping } = analysis;
  const fewer =
    (grouping.k ?? 0) > groups.length &&
    `There are too few different rows for ${formatCount(grouping.k ?? 0)} groups.`;
  const warnings = html`<p class="caution">
    <a href="#data">Check before you rely on this</a>: ${concerns.map((concern) => warningOf(concern, report).title).join('; ')}.
  </p>`;
  return html`<section class="answer" aria-labelledby="answer-title">
    <h1 id="answer-title" tabindex="-1">${headline(analysis)}</h1>
    <div>
      <p class="standfirst">${verdict(analysis)} ${fewer || nothing}</p>
      <p>${explanation(analysis)} ${stabilitySentence(report)}</p>
      ${concerns.length ? warnings : nothing}
    </div>
    <div>${page && kView(report, page)} ${sharesView(report)}</div>
  </section>`;
}

import { html, nothing } from 'lit-html';
import { shownOn } from '../../../element/host.js';
import type { Engine } from '../../../library/engine-types.js';
import { openDialog } from '../../dialog.js';
import { download } from '../../download.js';
import { causeOf } from '../../messages.js';
import { PICTURE_EXPORTS } from '../../pictures/exports.js';
import type { TableLink } from '../table-link.js';
import { progressView } from '../views.js';
import { EXPORTS, type Export } from './exports.js';

export function openExportDialog(link: TableLink, engine: Engine): void {
  const { playground } = link;
  const dialog = openDialog('Export', 'data-dialog data-export');
  const offered = [...PICTURE_EXPORTS, ...EXPORTS].filter(
    ({ suits }) => suits?.(shownOn(playground)) ?? true,
  );
  let running: AbortController | undefined;
  let progress: number | undefined;
  let outcome = { message: '', failed: false };
  let scoring: AbortController | undefined;
  dialog.element.addEventListener('close', () => running?.abort());

  async function save({ make, suffix, extension }: Export): Promise<void> {
    if (running) return;
    running = new AbortController();
    const { signal } = running;
    const onProgress = (fraction?: number) => {
      progress = fraction;
      draw();
    };
    outcome = { message: '', failed: false };
    onProgress();
    try {
      const source = link.current;
      const content = await make({ playground, engine, source, offerToSkip, watch: { signal, onProgress } });
      signal.throwIfAborted();
      const stem = source?.file.name.replace(/\.\w+$/, '') ?? 'kmeans';
      const name = `${stem}-${suffix}.${extension ?? content.type.split('/')[1]}`;
      download(name, content);
      outcome.message = `Saved ${name}.`;
    } catch (error) {
      outcome = { message: signal.aborted ? 'Cancelled.' : causeOf(error), failed: !signal.aborted };
    }
    running = scoring = undefined;
    draw();
  }

  // aria-disabled, because disabling the button that was just pressed would drop the keyboard's focus.
  const optionView = (option: Export) => html`<div class="data-option">
    <p><b>${option.title}</b> <span class="soft">${option.about}</span></p>
    <button type="button" class="button" aria-disabled=${Boolean(running)} @click=${() => save(option)}>
      Save ${option.format}
    </button>
  </div>`;

  function offerToSkip(): AbortSignal {
    const controller = new AbortController();
    running?.signal.addEventListener('abort', () => controller.abort());
    scoring = controller;
    return controller.signal;
  }

  const focusFirst = () => dialog.element.querySelector<HTMLElement>('.data-option button')?.focus();
  const stopButton = (label: string, controller?: AbortController) => {
    const stop = () => {
      controller?.abort();
      focusFirst();
    };
    return controller && !controller.signal.aborted
      ? html`<button type="button" class="button" @click=${stop}>${label}</button>`
      : nothing;
  };

  function draw(): void {
    const isScoring = scoring && !scoring.signal.aborted;
    dialog.update(html`<div class="data-body">${offered.map(optionView)}</div>
      <div class="data-foot">
        <p role="status" class=${outcome.failed ? 'data-failure' : ''}>${outcome.message}</p>
        ${running ? progressView(isScoring ? 'Scoring every row' : 'Preparing', progress) : nothing}
        ${stopButton('Score only a sample', scoring)} ${stopButton('Cancel', running)}
      </div>`);
  }
  outcome.message = 'A run that is under way is taken to its end first.';
  draw();
  focusFirst();
}

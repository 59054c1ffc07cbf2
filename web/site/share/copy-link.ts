import { html } from 'lit-html';
import { type Figure, figureOf } from '../../element/host.js';
import { openDialog } from '../dialog.js';
import type { Notify } from '../messages.js';
import type { SceneKeeper } from '../scenes/keeper.js';
import { copyText } from './clipboard.js';

function offerByHand(url: string): void {
  const { element } = openDialog(
    'Copy link',
    'link-dialog',
    html`<label class="field">
      The browser did not allow copying, so copy the link from here
      <input type="text" readonly .value=${url} />
    </label>`,
  );
  const field = element.querySelector('input');
  field?.focus();
  field?.select();
}

/** Whether a link to the figure is now on the clipboard. */
async function copyLinkTo(figure: Figure, keeper: SceneKeeper): Promise<boolean> {
  const making = keeper.makeLink(figure);
  const [url, copied] = await Promise.all([making, copyText(making)]);
  if (url && !copied) offerByHand(url);
  return copied;
}

export async function copyLink(keeper: SceneKeeper, notify: Notify): Promise<void> {
  const figure = figureOf(keeper.playground);
  if (!(await copyLinkTo(figure, keeper))) return;
  keeper.dismissLinkMessage = notify('Link copied. It opens on this step, as you see it.', 'info', {
    label: 'Copy one that plays from the start',
    async run() {
      if (await copyLinkTo({ ...figure, at: undefined }, keeper))
        notify('Link copied. It plays from the start.');
    },
  });
}

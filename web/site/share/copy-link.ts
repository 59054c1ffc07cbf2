import { html } from 'lit-html';
import { openDialog } from '../dialog.js';
import type { Notify } from '../messages.js';
import type { SceneKeeper } from '../scenes/keeper.js';
import { startsFromShownCenters } from '../scenes/outcome.js';
import { copyText } from './clipboard.js';

export async function copyLink(keeper: SceneKeeper, notify: Notify): Promise<void> {
  const making = keeper.makeLink();
  const [link, copied] = await Promise.all([making, copyText(making.then((made) => made?.url))]);
  if (!link) return;
  if (copied) {
    notify(
      `Link copied. ${link.isResumed ? startsFromShownCenters : 'The whole scene is in it, points included.'}`,
    );
    return;
  }
  const { element } = openDialog(
    'Copy link',
    'link-dialog',
    html`<label class="field">
      The browser did not allow copying, so copy the link from here
      <input type="text" readonly .value=${link.url} />
    </label>`,
  );
  const field = element.querySelector('input');
  field?.focus();
  field?.select();
}

import { html } from 'lit-html';
import { plural } from '../../table/wording.js';
import { openDialog } from '../dialog.js';
import type { SceneKeeper } from './keeper.js';
import { forgetScenes } from './parked.js';
import type { SavedScene } from './store.js';

const when = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export async function openScenesDialog(keeper: SceneKeeper): Promise<void> {
  const saved = await keeper.recent();
  const thenClose = (action: () => void) => () => {
    dialog.close();
    action();
  };

  const picker = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: '.json,application/json',
    hidden: true,
  });
  picker.addEventListener('change', () => {
    const file = picker.files?.[0];
    if (file) thenClose(() => keeper.openFile(file))();
  });

  const entry = (scene: SavedScene) =>
    html`<li>
      <button type="button" @click=${thenClose(() => keeper.resume(scene))}>
        <span>${plural(scene.pointCount, 'point')}${scene.id === keeper.currentId ? html` <small>open now</small>` : ''}</span>
        <span class="soft">${scene.savedAt ? when.format(scene.savedAt) : 'damaged'}</span>
      </button>
    </li>`;

  const forget = async () => {
    if (!confirm('Remove the recent scenes from this browser? The open scene stays on the page.')) return;
    await forgetScenes();
    dialog.update(content([]));
    dialog.element.querySelector('button')?.focus();
  };

  const content = (recent: SavedScene[]) =>
    html`<p class="soft">A scene is all that is on show: the points, the settings and the step. It opens the same anywhere.</p>
      <div class="actions">
        <button type="button" class="button primary" @click=${thenClose(() => keeper.saveFile())}>
          Save scene file
        </button>
        <button type="button" class="button" @click=${() => picker.click()}>Open scene file</button>
        ${picker}
      </div>
      <h3>Recent, in this browser</h3>
      ${
        recent.length === 0
          ? html`<p class="soft">None yet. A scene is kept here once you change it.</p>`
          : html`<ul class="recent">${recent.map(entry)}</ul>
              <button type="button" class="text-button" @click=${forget}>Forget recent scenes</button>`
      }`;

  const dialog = openDialog('Scenes', 'scenes-dialog', content(saved));
}

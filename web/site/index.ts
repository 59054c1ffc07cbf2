import './styles/index.css';
import { type KMeansPlayground, presentOnF, setUpForPage } from '../element/host.js';
import { mountByHand } from './by-hand/index.js';
import { mountDataTools } from './data/index.js';
import { OpenFiles } from './data/open-files.js';
import { mountFold } from './fold.js';
import { explain } from './glossary.js';
import { mountLessons } from './lessons.js';
import { causeOf, messagesIn } from './messages.js';
import { SceneKeeper } from './scenes/keeper.js';
import { openScenesDialog } from './scenes/scenes-dialog.js';
import { copyLink } from './share/copy-link.js';
import { openEmbedDialog } from './share/embed-dialog.js';

const byId = (id: string) => document.getElementById(id) as HTMLElement;
const playground = document.querySelector('kmeans-playground') as KMeansPlayground;
const notify = messagesIn(byId('messages'));
const files = new OpenFiles();
const keeper = new SceneKeeper(playground, files, notify);

mountFold(playground, byId('more'));
mountLessons(byId('lessons'));
setUpForPage(playground, { explain });
presentOnF(playground);

function enable(id: string, action: () => void | Promise<void>): void {
  let isBusy = false;
  byId(id).removeAttribute('disabled');
  byId(id).addEventListener('click', async () => {
    // A second click while the first is at work would open a second dialog.
    if (isBusy) return;
    isBusy = true;
    try {
      await action();
    } catch (error) {
      notify(causeOf(error), 'error');
    } finally {
      isBusy = false;
    }
  });
}

async function start(): Promise<void> {
  enable('scenes', () => openScenesDialog(keeper));
  enable('copy-link', () => copyLink(keeper, notify));
  enable('embed', () => openEmbedDialog(playground));
  mountByHand(playground, notify);
  await mountDataTools({
    playground,
    files,
    toolbar: byId('data-tools'),
    section: byId('data-notes'),
    notify,
    openScene: (file) => keeper.openFile(file),
  });
}

// If the engine cannot load, the element says why and the buttons stay disabled.
playground.ready.then(start, () => {});

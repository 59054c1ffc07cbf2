import './embed-dialog.css';
import { html, nothing, type TemplateResult } from 'lit-html';
import {
  defaultLook,
  type Figure,
  figureOf,
  KMeansPlayground,
  sceneText,
  startScene,
  wholeScene,
} from '../../element/host.js';
import { openDialog } from '../dialog.js';
import { download } from '../download.js';
import { loadScript } from '../load-script.js';
import { causeOf } from '../messages.js';
import { downloadScene, sceneFileName } from '../scenes/file.js';
import { sceneToHash } from '../scenes/link.js';
import { copyText } from './clipboard.js';
import { attributesOf, choice, type EmbedLook, firstLook, lookForm, ON_THIS_STEP } from './look.js';
import { iframeSnippet, needsSceneFile, scriptName, standalonePage, tagSnippet } from './snippets.js';

const formats = ['Tag', 'Iframe', 'HTML file'];

/** The embed script, in base64. */
const loadEmbedSource = async () => (await loadScript('embed-source.js')).dataset.base64 ?? '';

const isOnThisComputer = (address: string): boolean =>
  /^(file:|https?:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/])/.test(address);

// These outlast the dialog, so that a series of figures can share one look.
let look = firstLook;
let format = formats[0];
let address = new URL('.', location.href).href;

const folder = (): string => address.trim().replace(/([^/])$/, '$1/');

/** What attributes cannot say of a figure. An author can read and change those, so they say the rest. */
function sceneToEmbed(figure: Figure): string {
  const { extent, zoom } = figure.look;
  const bare = { ...figure, origin: undefined, chosen: undefined, at: undefined };
  const { view, ...scene } = wholeScene({ ...bare, look: { ...defaultLook, extent, zoom } });
  if (extent || zoom) return sceneText({ ...scene, view });
  return sceneText(scene.run ? scene : startScene(figure));
}

export async function openEmbedDialog(playground: KMeansPlayground): Promise<void> {
  const figure = figureOf(playground);
  const { stepIndex, stepCount, playing } = playground;
  const { layers, speed, panels } = figure.look;
  const pausedOnTheWay = !playing && stepIndex > 0 && stepIndex < stepCount - 1;
  look = { ...look, layers, speed, panels: panels.length > 0 ? panels : look.panels };
  if (pausedOnTheWay) look.opening = ON_THIS_STEP;
  else if (look.opening === ON_THIS_STEP) look.opening = firstLook.opening;
  const attributes = () => attributesOf(look, figure.look, stepIndex);
  const json = sceneToEmbed(figure);
  const hash = await sceneToHash(json);
  const preview = new KMeansPlayground();
  const dialog = openDialog('Embed this scene', 'embed-dialog');
  let status = '';

  function restyle(changes: Partial<EmbedLook>): void {
    const before = attributes();
    look = { ...look, ...changes };
    const after = attributes();
    if (changes.opening) preview.seek(-1);
    for (const name of Object.keys(before)) if (!(name in after)) preview.removeAttribute(name);
    for (const [name, value] of Object.entries(after)) {
      if (preview.getAttribute(name) !== value) preview.setAttribute(name, value);
    }
    show('');
  }

  /** A button whose outcome is reported in the dialog, as the page's messages lie behind it. */
  function action(label: string, work: () => Promise<string> | string, primary = false): TemplateResult {
    const run = async () => show(await (async () => work())().catch(causeOf));
    return html`<button type="button" class="button ${primary ? 'primary' : ''}" @click=${run}>${label}</button>`;
  }

  const outcome = () => html`<p class="note" role="status">${status}</p>`;

  async function copy(code: string): Promise<string> {
    if (await copyText(code)) return 'Copied.';
    dialog.element.querySelector('textarea')?.select();
    return 'The browser did not allow copying. The code is selected for you.';
  }

  async function downloadScript(): Promise<string> {
    const bytes = Uint8Array.from(atob(await loadEmbedSource()), (character) => character.charCodeAt(0));
    download(scriptName, new Blob([bytes], { type: 'text/javascript' }));
    return `Saved ${scriptName}.`;
  }

  async function downloadPage(): Promise<string> {
    const page = standalonePage(json, attributes(), await loadEmbedSource());
    download('kmeans-figure.html', new Blob([page], { type: 'text/html' }));
    return 'Saved kmeans-figure.html.';
  }

  function saveScene(): string {
    downloadScene(json);
    return `Saved ${sceneFileName}.`;
  }

  function hosting(): TemplateResult {
    const isTag = format === 'Tag';
    const setAddress = (event: Event) => {
      address = (event.target as HTMLInputElement).value;
      show('');
    };
    const warning = `That address works only on this computer. To publish, upload ${
      isTag ? 'the script' : 'the site’s folder'
    } and enter its address above.`;
    return html`<label class="field hosting">
        ${isTag ? `The folder that holds ${scriptName}` : 'The folder that holds this site'}
        <input type="text" inputmode="url" spellcheck="false" .value=${address} @input=${setAddress} />
      </label>
      ${isOnThisComputer(folder()) ? html`<p class="note">${warning}</p>` : nothing}`;
  }

  function snippet(): TemplateResult {
    const isTag = format === 'Tag';
    const code = isTag
      ? tagSnippet(json, attributes(), folder())
      : iframeSnippet(hash, attributes(), folder(), preview.offsetHeight);
    const sceneIsApart = isTag ? needsSceneFile(json) : !hash;
    const reminder = `This scene is too large to go in the code: put ${sceneFileName} beside ${
      isTag ? 'your page' : 'embed.html'
    }.`;
    return html`<label class="field">
        ${isTag ? 'Paste this into your page' : 'Paste this where scripts are not allowed'}
        <textarea readonly rows="4" spellcheck="false" .value=${code}></textarea>
      </label>
      ${sceneIsApart ? html`<p class="note">${reminder}</p>` : nothing}
      <div class="actions">
        ${action('Copy code', () => copy(code), true)}
        ${isTag ? action('Download the script', downloadScript) : nothing}
        ${sceneIsApart ? action('Save scene file', saveScene) : nothing} ${outcome()}
      </div>`;
  }

  const wholeFile = () =>
    html`<p>One page with the scene and the engine inside it. It works offline, from a disk or as an attachment.</p>
      <div class="actions">${action('Download HTML file', downloadPage, true)} ${outcome()}</div>`;

  function show(newStatus = status): void {
    status = newStatus;
    const chooseFormat = (name: string) => {
      format = name;
      show('');
    };
    dialog.update(
      html`<div class="embed-layout">
        <div class="look">${lookForm(look, restyle)} ${format === 'HTML file' ? nothing : hosting()}</div>
        <div class="preview">${preview}</div>
        <div class="output">
          ${choice('Format', formats, format, chooseFormat)} ${format === 'HTML file' ? wholeFile() : snippet()}
        </div>
      </div>`,
    );
  }

  preview.setAttribute('label', 'Preview');
  preview.scene = json;
  restyle({});

  // The iframe takes the preview's height.
  const sizes = new ResizeObserver(() => show());
  sizes.observe(preview);
  dialog.element.addEventListener('close', () => sizes.disconnect());
}

import { html, render, type TemplateResult } from 'lit-html';

export interface Dialog {
  update(content: TemplateResult): void;
  close(): void;
  readonly element: HTMLDialogElement;
}

/** A modal dialog that leaves the page when it is closed, and so frees whatever it holds. */
export function openDialog(title: string, className: string, content?: TemplateResult): Dialog {
  const element = Object.assign(document.createElement('dialog'), { className: `dialog ${className}` });
  element.setAttribute('aria-labelledby', 'dialog-title');
  element.addEventListener('close', () => element.remove());
  const close = () => element.close();
  const update = (body?: TemplateResult) =>
    render(
      html`<div class="dialog-head">
          <h2 id="dialog-title">${title}</h2>
          <button type="button" class="close" aria-label="Close" @click=${close}></button>
        </div>
        ${body}`,
      element,
    );
  document.body.append(element);
  update(content);
  element.showModal();
  return { element, update, close };
}

export function closeDialogs(): void {
  for (const dialog of document.querySelectorAll('dialog')) dialog.close();
}

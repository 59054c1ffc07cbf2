import controls from './controls.css';
import layout from './layout.css';
import modes from './modes.css';
import panels from './panels.css';
import picture from './picture.css';
import stage from './stage.css';
import theme from './theme.css';
import toolbar from './toolbar.css';
import weigh from './weigh.css';
import worksheet from './worksheet.css';

const sheets = new WeakMap<Document, CSSStyleSheet>();

/** A constructed sheet passes a strict content security policy. It serves only the document it was made for. */
export function styleSheet(owner: Document): CSSStyleSheet {
  let sheet = sheets.get(owner);
  if (!sheet) {
    sheet = new (owner.defaultView ?? window).CSSStyleSheet();
    sheet.replaceSync(
      theme + controls + toolbar + layout + stage + panels + worksheet + modes + weigh + picture,
    );
    sheets.set(owner, sheet);
  }
  return sheet;
}

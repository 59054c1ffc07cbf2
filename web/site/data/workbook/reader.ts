/** A script of its own, which the page loads when it first meets a workbook. */
import { openWorkbook } from './workbook.js';

export type ReaderScript = HTMLScriptElement & { openWorkbook: typeof openWorkbook };

(document.currentScript as ReaderScript).openWorkbook = openWorkbook;

/** A script of its own, so that the encoder loads only for an export. */
import { encode } from 'fast-png';

export type PngScript = HTMLScriptElement & { encode: typeof encode };

Object.assign(document.currentScript as PngScript, { encode });

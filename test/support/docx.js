import { md2docx } from '@adobe/helix-md2docx';

const quiet = { info() {}, warn() {}, error() {}, debug() {} };

/** A Word document with this content. Give images as data URIs: any other address would be downloaded. */
export const makeDocx = (markdown) => md2docx(markdown, { log: quiet });

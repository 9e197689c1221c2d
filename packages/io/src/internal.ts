export { checkTextSize, textBlocks } from './decode-text.js';
export { bytesOf } from './source.js';
export { markOf, readNumber } from './numbers.js';
export { prjOf } from './prj.js';

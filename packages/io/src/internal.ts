export { checkTextSize, textBlocks } from './decode-text.js';
export { bytesOf } from './source.js';

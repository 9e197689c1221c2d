export { readPly } from './ply/read.js';
export type { PlyReadOptions } from './ply/read.js';
export { writePly } from './ply/write.js';
export type { PlyWriteOptions } from './ply/write.js';
export type { PlyEncoding } from './ply/header.js';

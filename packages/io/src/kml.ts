export { readKml } from './kml/read.js';
export { writeKml } from './kml/write.js';

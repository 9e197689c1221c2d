export { Density } from '@x/density';
export { areaOf, GeometryError, verify } from '@x/parts';
export type { Geographic, Part, Partition, Requirement, Requirements, Violation } from '@x/parts';
export { formatHistory } from './history.js';
export type { CompactPartition, Frame, PartitionOptions, Site } from './types.js';
export { partition } from './partition.js';

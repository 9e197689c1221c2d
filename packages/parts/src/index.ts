export { GeometryError } from '@x/core';
export type { Geographic } from '@x/density';
export { areaOf } from './area-of.js';
export { MAX_PARTS } from './request/requirements.js';
export type {
  Part,
  PartGraph,
  Partition,
  Requirement,
  Requirements,
  SplitOptions,
} from './types.js';
export { verify } from './verify.js';
export type { Rule, Violation } from './checks/violation.js';

// The driver framework. It imports no chip and no driver. docs/architecture.md describes it on one page.
export { withAccelerator, type AcceleratedSpec, type JobParams } from './accelerated';
export * from './call';
export * from './chip';
export * from './contention';
export * from './return-behavior';
export * from './driver';
export * from './function-table';
export * from './handles';
export * from './job';
export * from './legacy-call';
export * from './outputs';
export * from './port';
export * from './priority';
export * from './report';
export * from './struct';

export * from './gpio/GPIO';

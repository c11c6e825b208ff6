export * from './power/Power';

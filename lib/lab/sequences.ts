export * from './filters';
export * from './geometry';
export * from './sized';

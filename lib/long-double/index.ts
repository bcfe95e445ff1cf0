import './family';

export {};

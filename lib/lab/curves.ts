import { labUfunc } from './publish';
import type { In } from './types';

export const deadzone = labUfunc<[x: In, low: In, high: In], 'real'>('deadzone');

import { registerFamily } from '../dtype/family';
import type { ElementStyle } from '../print/elements';
import { assignRecords, scatterRecords } from './assign';
import { callOnRecords } from './calls';
import { recordsFromValues } from './from-values';
import { canCastRecords, promoteRecords } from './rules';
import { recordStyle } from './style';
import { readRecord } from './to-values';

registerFamily(['record'], {
  read: readRecord,
  fromValues: recordsFromValues,
  style: () => recordStyle as ElementStyle<unknown>,
  host: {
    assign: assignRecords,
    scatter: scatterRecords,
    call: callOnRecords,
    canCast: canCastRecords,
    promote: promoteRecords,
  },
});

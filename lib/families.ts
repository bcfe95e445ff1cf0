// Which folder serves each dtype that is not basic. None loads before its first use.
import { registerFamily } from './dtype/family';
import { complexLongDoubleFamily, longDoubleFamily } from './long-double/family';
import { objectFamily } from './object/family';
import { recordFamily } from './record/family';
import { textFamily } from './text/family';
import { timeFamily } from './time/family';

registerFamily(['float128'], longDoubleFamily);
registerFamily(['complex256'], complexLongDoubleFamily);
registerFamily(['timedelta64', 'datetime64'], timeFamily);
registerFamily(['bytes', 'str', 'void'], textFamily);
registerFamily(['record'], recordFamily);
registerFamily(['object'], objectFamily);

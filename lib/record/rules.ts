// Which casts records allow, and what they promote to. Fields pair up by position.
import { type Casting, CASTINGS } from '../core/arguments';
import { sameShape } from '../core/layout';
import { DType } from '../dtype/dtype';
import { castAllowed, commonDType, Weakness } from '../dtype/promotion';
import { briefText } from '../dtype/record-text';
import { recordStructure, sameLabels, subarrayStructure } from '../dtype/structure';
import { fieldsOf } from './fields';

/** The strictest rule that the two layouts allow, whatever the fields' own casts need. */
function castingBetweenRecords(from: DType, to: DType): Casting {
  const [sources, targets] = [fieldsOf(from), fieldsOf(to)];
  if (!sameLabels(sources, targets)) return 'safe';
  const inPlace = sources.every(({ offset }, i) => offset === targets[i].offset);
  return inPlace && from.itemsize === to.itemsize ? 'no' : 'equiv';
}

/** At least one side is a record or a sub-array. */
export function canCastRecords(from: DType, to: DType, casting: Casting): boolean {
  if (from === to) return true;
  const allows = (needed: Casting): boolean =>
    CASTINGS.indexOf(casting) >= CASTINGS.indexOf(needed);
  const [sources, targets] = [from.structure?.fields, to.structure?.fields];
  if (sources && targets) {
    return (
      sources.length === targets.length &&
      allows(castingBetweenRecords(from, to)) &&
      sources.every(({ dtype }, i) => castAllowed(dtype, targets[i].dtype, casting))
    );
  }
  if (sources)
    return allows('unsafe') && sources.length === 1 && castAllowed(sources[0].dtype, to, casting);
  if (targets)
    return allows('unsafe') && targets.every(({ dtype }) => castAllowed(from, dtype, casting));
  const needed = sameShape(from.shape, to.shape) ? 'no' : from.kind === 'V' ? 'unsafe' : 'safe';
  return allows(needed) && castAllowed(from.base, to.base, casting);
}

/** Why two dtypes, of which the first is a record or a sub-array, have no common one. */
function obstacleBetween(a: DType, b: DType): string | undefined {
  if (!a.names) return sameShape(a.shape, b.shape) ? undefined : 'their shapes differ';
  if (!b.names) return 'only one is a record';
  return sameLabels(fieldsOf(a), fieldsOf(b)) ? undefined : 'their field names or titles differ';
}

/** The result has its fields in order, in native byte order, and no padding but for alignment. */
export function promoteRecords(fn: string, dtypes: readonly DType[]): DType {
  const first = dtypes.find(({ structure }) => structure) as DType;
  for (const other of dtypes) {
    const obstacle = obstacleBetween(first, other);
    if (obstacle === undefined) continue;
    throw new TypeError(
      `${fn}: the dtypes ${briefText(first)} and ${briefText(other)} have no common dtype: ${obstacle}`,
    );
  }
  const common = (part: (dtype: DType) => DType): DType =>
    commonDType(dtypes.map(part), Weakness.Strong, fn);
  if (!first.names)
    return DType.structured(
      subarrayStructure(
        fn,
        common(({ base }) => base),
        first.shape,
      ),
    );
  const plans = fieldsOf(first).map(({ name, title }, i) => ({
    name,
    title,
    dtype: common((dtype) => fieldsOf(dtype)[i].dtype),
  }));
  const aligned = dtypes.some(({ isalignedstruct }) => isalignedstruct);
  return DType.structured(recordStructure(fn, plans, aligned));
}

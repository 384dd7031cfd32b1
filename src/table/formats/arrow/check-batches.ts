// The Arrow library trusts the lengths and offsets that a file states. A damaged one could make it loop for hours, or
// read numbers that are not there.
import { Type, type Batch } from '@uwdata/flechette';

const damaged = () => new Error('its lengths and offsets do not agree');

export function checkBatches(batches: readonly Batch<unknown>[]): void {
  for (const batch of batches) {
    const { length, type, values, offsets, sizes, children = [] } = batch;
    if (!(length >= 0) || ('unit' in type && !(type.unit >= 0 && type.unit <= 3))) throw damaged();
    checkBatches(children);
    const room = children[0]?.length ?? values?.length ?? 0;
    if (type.typeId === Type.FixedSizeList || type.typeId === Type.FixedSizeBinary) {
      if (type.stride < 0 || length * type.stride > room) throw damaged();
    } else if (offsets && type.typeId !== Type.Union) {
      for (let k = 0; k < length; k++) {
        const start = Number(offsets[k]);
        const end = sizes ? start + Number(sizes[k]) : Number(offsets[k + 1]);
        if (!(start >= 0 && start <= end && end <= room)) throw damaged();
      }
    } else if (values && values.length * (type.typeId === Type.Bool ? 8 : 1) < length) throw damaged();
  }
}

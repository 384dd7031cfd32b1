import { counted } from '../../table/wording';
import type { Dataset } from '../state/store';

export function DatasetName({ dataset: { name, info } }: { dataset: Dataset }) {
  return (
    <h2 className="dataset-name" title={name}>
      <span>{name}</span>
      <small>{counted(info.rowCount, 'row')}</small>
    </h2>
  );
}

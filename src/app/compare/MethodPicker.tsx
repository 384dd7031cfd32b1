import type { Method } from '../../engine/methods/method';
import { METHODS, whyUnfit } from '../../engine/methods/registry';
import type { Metric } from '../../engine/metric';

/** Where to start, by what the user wants. */
const LEADS: [method: string, wish: string, how: string][] = [
  ['dbscan', 'Follow any shape, and set noise apart', 'Joins crowded places that touch. The usual first choice.'],
  ['hdbscan', 'Do that without choosing a radius', 'Tries every radius, and keeps the clusters that last longest.'],
  ['kmeans', 'Divide into a number of round groups', 'Gives every point to the nearest of so many means.'],
  ['dbscanr', 'Allow dense and sparse clusters', 'Compares each point with its neighbours, and labels all of them.'],
  ['ping', 'Handle many columns', 'Finds communities among near neighbours. Suits embeddings.'],
];

interface Props {
  /** undefined for a table of distances. */
  metric: Metric | undefined;
  weighted: boolean;
  onPick: (method: string) => void;
}

function Offer({
  method,
  heading,
  text,
  metric,
  weighted,
  onPick,
}: Props & { method: Method; heading: string; text: string }) {
  const unfit = whyUnfit(method, metric, weighted);
  const aside = heading === method.title ? method.experimental && 'experimental' : method.title;
  return (
    <li>
      <button type="button" disabled={unfit !== undefined} onClick={() => onPick(method.name)}>
        <b>{heading}</b> {aside && <span className="method-tag">{aside}</span>}
        <small>{unfit ?? text}</small>
      </button>
    </li>
  );
}

export function MethodPicker(props: Props) {
  return (
    <div className="method-picker">
      <ul className="leads">
        {LEADS.map(([name, wish, how]) => {
          const method = METHODS.find((each) => each.name === name);
          return method && <Offer key={name} {...props} method={method} heading={wish} text={how} />;
        })}
      </ul>
      <details>
        <summary>All {METHODS.length} methods</summary>
        <ul>
          {METHODS.map((method) => (
            <Offer key={method.name} {...props} method={method} heading={method.title} text={method.use} />
          ))}
        </ul>
      </details>
    </div>
  );
}

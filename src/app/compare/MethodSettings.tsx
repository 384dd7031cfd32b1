/** One method's form, made from its entry in the registry, with what its run has to show besides labels. */
import { Download } from 'lucide-react';
import type { Method, Value } from '../../engine/methods/method';
import { OUTPUT_FORMATS } from '../../table/output/registry';
import { valuesOf } from '../../project/compared';
import { ColumnChoice } from '../controls/ColumnChoice';
import { Menu, MenuItem } from '../controls/Menu';
import { NumberField } from '../controls/NumberField';
import type { Dataset, Result } from '../state/store';
import { resetParameters, setParameter, setSample, setTextColumn } from './entries';
import { exportRun } from './export-run';
import { KDistancePlot } from './KDistancePlot';
import { MatrixPicture } from './MatrixPicture';
import { ParameterField } from './ParameterField';
import type { Slot } from './runner';

interface Props {
  dataset: Dataset;
  result: Result;
  method: Method;
  slot: Slot;
  at: number;
}

export function MethodSettings({
  dataset,
  result,
  method,
  slot: { entry, title, shown, busy, lastValues },
  at,
}: Props) {
  const { on, given, sample } = entry;
  const parameters = Object.entries(method.parameters);
  const fixed = parameters.filter(([, each]) => typeof each.default !== 'function');
  // While a change is being computed, the other values stay as the run before had them.
  const values: Partial<Record<string, Value>> = {
    ...Object.fromEntries(fixed.map(([name, each]) => [name, each.default as Value])),
    ...lastValues,
    ...valuesOf(entry),
  };
  const fields = (advanced: boolean) =>
    parameters
      .filter(([, parameter]) => Boolean(parameter.advanced) === advanced)
      .map(([name, parameter]) => (
        <ParameterField
          key={name}
          name={name}
          parameter={parameter}
          value={values[name]}
          given={name in given}
          unit={'text' in on ? 'edits' : on.metric === 'great-circle' ? 'km' : undefined}
          onChange={(value) => setParameter(at, name, value)}
        />
      ));

  const { columns, rowCount } = dataset.info;
  const texts = columns.flatMap(({ name, numeric, role }, c) =>
    numeric || role === 'empty' ? [] : [[c, name] as const],
  );
  const count = 'text' in on ? rowCount : result.analysis.tree.rho.length;
  const sampleField = (
    <NumberField
      label="Rows to cluster"
      value={sample ?? count}
      min={1}
      integer
      derived={sample === undefined}
      onChange={(size) => setSample(at, size < count ? size : undefined)}
    />
  );
  const { eps, minPts } = values;
  return (
    <>
      <section className="method-settings" aria-label={`Settings of ${title}`}>
        <h2>
          <span>
            {title} {method.experimental && <span className="method-tag">experimental</span>}
          </span>
          {Object.keys(given).length > 0 && (
            <button type="button" className="link" onClick={() => resetParameters(at)}>
              Defaults
            </button>
          )}
        </h2>
        <p className="note">{method.use}</p>
        {method.takesText && texts.length > 0 && (
          <ColumnChoice<number | undefined>
            label="Cluster on"
            value={'text' in on ? on.text : undefined}
            options={[[undefined, 'The numbers'], ...texts]}
            onChange={(text) => setTextColumn(at, text)}
          />
        )}
        {fields(false)}
        {sample !== undefined && sampleField}
        {typeof eps === 'number' && typeof minPts === 'number' && (
          <KDistancePlot
            dataset={dataset}
            on={on}
            sample={sample}
            minPts={minPts}
            eps={eps}
            onChange={(value, gesture) => setParameter(at, 'eps', value, gesture)}
          />
        )}
        <details className="more">
          <summary>More settings</summary>
          {fields(true)}
          {sample === undefined && sampleField}
        </details>
        <details className="more">
          <summary>What the settings mean</summary>
          {parameters.map(([name, { about }]) => (
            <p key={name} className="note">
              <b>{name}</b>: {about}
            </p>
          ))}
          <p className="note credit">{method.citation}</p>
        </details>
      </section>

      <section aria-label={`Result of ${title}`}>
        <Menu
          disabled={!shown || busy}
          label={
            <>
              <Download size={15} aria-hidden />
              Export these labels
            </>
          }
        >
          {OUTPUT_FORMATS.map((format) => (
            <MenuItem
              key={format}
              title={`.${format}`}
              onSelect={() => exportRun(dataset, method.name, shown!.run, format)}
            />
          ))}
        </Menu>
        {shown?.run.notes?.map((note) => (
          <p key={note} className="note">
            {note}
          </p>
        ))}
        {shown?.run.matrix && <MatrixPicture matrix={shown.run.matrix} />}
      </section>
    </>
  );
}

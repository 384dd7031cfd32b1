/** Says what the data view shows beyond points in their clusters' colours. */
import { formatNumber, RHO_TITLE } from '../../figures/axis';
import { MARKED_OUTLIERS } from '../../figures/colours';
import { classColours } from '../../figures/shades';
import { counted } from '../../table/wording';
import type { TableInfo } from '../session/session';
import { outliersIn } from '../insight/outliers';
import { useInsight } from '../insight/store';
import { usePalette } from '../plot/use-palette';
import type { Result } from '../state/store';
import { DRAWN_LINKS } from './tree-links';
import type { Halo, Tinting } from './use-colouring';

function ColourKey({ title, tint: { value, error } }: { title: string; tint: Tinting }) {
  const palette = usePalette();
  const entry = (text: string, background: string) => (
    <span key={background} title={text}>
      <i className="swatch" style={{ background }} />
      {text}
    </span>
  );
  const legend = value?.legend;
  const others = legend && 'others' in legend && legend.others > 0 && counted(legend.others, 'other');
  const grey = [others, value?.missing && 'missing'].filter(Boolean).join(', ');
  return (
    <li className="colour-key">
      <b>{title}</b>
      {!legend ? (
        (error ?? '…')
      ) : 'names' in legend ? (
        legend.names.map((name, code) => entry(name, classColours(palette)[code]))
      ) : (
        <span className="ramp">
          {legend.open[0] && '≤ '}
          {formatNumber(legend.low, 3)}
          <i style={{ background: `linear-gradient(to right, ${palette.ramp.join()})` }} />
          {legend.open[1] && '≥ '}
          {formatNumber(legend.high, 3)}
        </span>
      )}
      {grey && entry(grey, palette.noise)}
    </li>
  );
}

function describeHalo({ analysis: { settings }, clusters }: Result, { value, error }: Halo): string {
  if (clusters.centers.length < 2) return 'none, as it takes two clusters that touch.';
  if (!value) return error ?? 'being found…';
  const near =
    settings.density === 'knn' ? `no farther than a point’s k-th neighbour (k = ${settings.k})` : 'within d_cut';
  return `${counted(value.count, 'point')} less dense than where their cluster comes near another. Near means ${near}.`;
}

function describeOutliers({ length }: Int32Array): string {
  if (length === 0) return 'none. No point has both a low ρ and a high δ.';
  const marked = length > MARKED_OUTLIERS ? ` The ${MARKED_OUTLIERS} most isolated in view are marked.` : '';
  return `${counted(length, 'point')} of low ρ and high δ.${marked}`;
}

export default function Legend({
  info,
  result,
  halo,
  tint,
}: {
  info: TableInfo;
  result: Result;
  halo: Halo;
  tint: Tinting;
}) {
  const insight = useInsight();
  const { colourBy } = insight;
  const { analysis } = result;
  return (
    <ul className="legend" aria-label="Legend">
      {colourBy !== 'cluster' && (
        <ColourKey title={colourBy === 'rho' ? RHO_TITLE : info.columns[colourBy].name} tint={tint} />
      )}
      {insight.halo && (
        <li className="about-halo">
          <b>Halo, dimmed:</b> {describeHalo(result, halo)}
        </li>
      )}
      {insight.outliers && (
        <li>
          <b>◇ Outliers:</b> {describeOutliers(outliersIn(analysis))}
        </li>
      )}
      {insight.tree && (
        <li>
          <b>Tree:</b>{' '}
          {analysis.tree.rho.length > DRAWN_LINKS
            ? `the ${formatNumber(DRAWN_LINKS)} longest links in view`
            : 'each point’s link to its parent'}
          , dashed where a center cuts it.
        </li>
      )}
    </ul>
  );
}

import { Check } from 'lucide-react';
import { memo, useState } from 'react';
import { RHO_TITLE } from '../../figures/axis';
import { entriesOf } from '../../table/vectors';
import type { TableInfo } from '../session/session';
import { setEditing, useEditing } from '../clusters/store';
import { ColumnSearch, SHORT_LIST } from '../controls/ColumnChoice';
import { Menu, MenuSeparator } from '../controls/Menu';
import { CheckboxItem, Item, ItemIndicator, Label, RadioGroup, RadioItem } from '../controls/menu-parts';
import { setInsight, toggleOverlay, useInsight } from '../insight/store';
import { showDialog } from '../state/store';

const OVERLAYS = [
  ['halo', 'Halo', 'Dims the doubtful rim of clusters that touch.'],
  ['outliers', 'Outliers', 'Marks isolated points: low ρ, high δ.'],
  ['tree', 'Dependent tree', 'Links each point to its parent.'],
] as const;

/** The parts of a longer vector, such as an embedding, mean nothing by themselves. */
const MOST_PARTS = 4;
/** What the menu lists of a table with too many columns for it. */
const FIRST_FEW = 6;

const Tick = () => (
  <ItemIndicator>
    <Check size={14} aria-hidden />
  </ItemIndicator>
);

type Colouring = readonly [colourBy: 'cluster' | 'rho' | number, title: string];

const colouringsOf = ({ columns: all }: TableInfo): Colouring[] => [
  ['cluster', 'cluster'],
  ['rho', RHO_TITLE],
  ...entriesOf(all)
    .flatMap(({ columns }) => (columns.length > MOST_PARTS ? [] : columns))
    .flatMap((c): Colouring[] => (all[c].role === 'empty' ? [] : [[c, all[c].name]])),
];

function Items({ info, onSearch }: { info: TableInfo; onSearch: () => void }) {
  const insight = useInsight();
  const lassoing = useEditing((state) => state.lassoing);
  const all = colouringsOf(info);
  const colourings =
    all.length > SHORT_LIST ? all.filter(([each], i) => i < FIRST_FEW || each === insight.colourBy) : all;
  return (
    <>
      {OVERLAYS.map(([overlay, title, about]) => (
        <CheckboxItem
          key={overlay}
          className="menu-item ticked"
          checked={insight[overlay]}
          onSelect={() => toggleOverlay(overlay)}
        >
          <Tick />
          {title}
          <small>{about}</small>
        </CheckboxItem>
      ))}
      <CheckboxItem
        className="menu-item ticked"
        checked={lassoing}
        onSelect={() => setEditing({ lassoing: !lassoing })}
      >
        <Tick />
        Lasso
        <small>Selects rows to profile, export or relabel.</small>
      </CheckboxItem>
      <Item className="menu-item ticked" onSelect={() => showDialog('hover')}>
        Column on hover…
        <small>
          {insight.hoverColumn === null ? 'Such as a name or a text.' : info.columns[insight.hoverColumn].name}
        </small>
      </Item>
      <MenuSeparator />
      <RadioGroup value={String(insight.colourBy)} aria-label="Colour by">
        <Label className="menu-label">Colour by</Label>
        {colourings.map(([colourBy, title]) => (
          <RadioItem
            key={colourBy}
            className="menu-item ticked"
            value={String(colourBy)}
            onSelect={() => setInsight({ colourBy })}
          >
            <Tick />
            {title}
          </RadioItem>
        ))}
      </RadioGroup>
      {colourings !== all && (
        <Item className="menu-item ticked" onSelect={onSearch}>
          Find a column…
        </Item>
      )}
    </>
  );
}

export const ShowMenu = memo(function ShowMenu({ info }: { info: TableInfo }) {
  const [searching, setSearching] = useState(false);
  return (
    <>
      <Menu label="Show">
        <Items info={info} onSearch={() => setSearching(true)} />
      </Menu>
      {searching && (
        <ColumnSearch
          title="Colour by"
          options={colouringsOf(info)}
          onPick={(colourBy) => setInsight({ colourBy })}
          onClose={() => setSearching(false)}
        />
      )}
    </>
  );
});

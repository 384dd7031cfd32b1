import type { Remark } from '../../table/points/remarks';
import { counted } from '../../table/wording';
import { changeSettings } from '../state/steps';

/** More than this are folded away. */
const SHOWN = 2;

const lineOf = ({ text, offer, warning }: Remark) => (
  <p key={text} className={warning ? 'note remark warning' : 'note remark'}>
    {text}{' '}
    {offer && (
      <button type="button" className="link" onClick={() => changeSettings({ points: offer.change })}>
        {offer.label}
      </button>
    )}
  </p>
);

/** What was done to the columns unasked, and what is suggested, each with one click to answer it. */
export function ColumnRemarks({ remarks = [] }: { remarks?: Remark[] }) {
  return (
    <>
      {remarks.slice(0, SHOWN).map(lineOf)}
      {remarks.length > SHOWN && (
        <details className="note">
          <summary>{counted(remarks.length - SHOWN, 'more note')} on the columns</summary>
          {remarks.slice(SHOWN).map(lineOf)}
        </details>
      )}
    </>
  );
}

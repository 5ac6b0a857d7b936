import { type ReactNode, useMemo } from 'react';
import { DemandProfileChart, describeProfile } from '../../charts/demand-profile';
import { LoadField } from '../../rounds/new/load-field';
import type { FormPart, RoundForm } from '../../rounds/new/round-form';
import { typedText } from '../../text/typed';
import { type Choice, ChoiceField, TextField } from '../../ui/field';
import { EXAMPLE_DEMAND, profileOfChain } from './chains';

const SOURCES: Choice<RoundForm['source']>[] = [
  {
    value: 'example',
    label: 'An example demand',
    hint: 'It wanders at random between 1 and 40 MW. Good for trying things out.',
  },
  { value: 'file', label: 'A load file', hint: 'Past or forecast load, as a grid operator publishes it.' },
  {
    value: 'chain',
    label: 'As in the copied terms',
    hint: 'A random demand, with the same levels and chances.',
  },
];
const SERIES_USES: Choice<RoundForm['seriesUse']>[] = [
  { value: 'history', label: 'Replay it', hint: 'Keeps the daily and seasonal cycles. The usual choice.' },
  {
    value: 'fitted',
    label: 'Fit a random chain to it',
    hint: 'Keeps only how often one level follows another. Bids cannot state minimum times.',
  },
];
const ROUNDINGS: Choice<RoundForm['rounding']>[] = [
  {
    value: 'mean',
    label: 'At the mean',
    hint: 'Of the loads that round up to it, so you buy the energy in the file. The usual choice.',
  },
  { value: 'up', label: 'At the level', hint: 'Buys a little more energy than the file holds.' },
];

export function LevelDemandFields(part: FormPart): ReactNode {
  const { form, bind } = part;
  const chain = { example: EXAMPLE_DEMAND, chain: form.chain, file: undefined }[form.source];
  const profile = useMemo(() => chain && profileOfChain(chain), [chain]);
  const load = chain ? undefined : form.load;
  return (
    <>
      <ChoiceField
        {...bind('source')}
        label="Source"
        choices={SOURCES.filter(({ value }) => value !== 'chain' || form.chain)}
      />
      {profile ? (
        <>
          <p>{describeProfile(profile)}</p>
          <DemandProfileChart profile={profile} />
        </>
      ) : (
        <LoadField {...part} label="Choose a load file" />
      )}
      {load && (
        <>
          <ChoiceField {...bind('seriesUse')} label="How to use it" choices={SERIES_USES} />
          <ChoiceField {...bind('rounding')} label="How each level of demand is costed" choices={ROUNDINGS} />
        </>
      )}
      <div className="fields compact">
        <TextField {...bind('periods')} label="Periods" numberOf="periods" hint="How many the round buys." />
        <TextField
          {...bind('periodHours')}
          label="Period length (hours)"
          numberOf="h"
          {...(load && { value: typedText(load.periodHours), readOnly: true, hint: 'As in the load file.' })}
        />
        {load && (
          <TextField
            {...bind('demand.levelCount')}
            label="Levels"
            numberOf="levels"
            hint="The load is rounded up to at most this many."
          />
        )}
      </div>
    </>
  );
}

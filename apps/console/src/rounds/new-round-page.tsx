import { type ImportedDemand, type Model, modelSchema, type Round } from '@powergavel/contracts';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useMemo, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import { DemandProfileChart, describeProfile } from '../charts/demand-profile';
import { SeriesChart } from '../charts/series-chart';
import { FileImport } from '../files/file-import';
import { MODELS } from '../models';
import { useSession } from '../session/context';
import { LOCAL_ZONE } from '../text/time';
import { Button } from '../ui/button';
import { type Choice, ChoiceField, TextField } from '../ui/field';
import { Form } from '../ui/form';
import { PageHeading, Section } from '../ui/page';
import { paperDemandProfile } from './paper-demand';
import { INITIAL_TEXT, type RoundForm, roundOf, type TextName } from './round-form';

const MODEL_CHOICES = modelSchema.options.map((value): Choice<Model> => ({
  value,
  label: MODELS[value].name,
  hint: MODELS[value].hint,
}));
const SOURCES: Choice<RoundForm['source']>[] = [
  {
    value: 'paper',
    label: 'The paper’s demand',
    hint: 'A random demand of 1 to 40 MW, good for trying things out.',
  },
  { value: 'file', label: 'A load file', hint: 'Past or forecast load, as a grid operator publishes it.' },
];
const SERIES_USES: Choice<RoundForm['seriesUse']>[] = [
  { value: 'history', label: 'Replay it', hint: 'Keeps the daily and seasonal cycles. The usual choice.' },
  {
    value: 'fitted',
    label: 'Fit a random chain to it',
    hint: 'Keeps only how often one level follows another.',
  },
];

interface PartProps {
  form: RoundForm;
  change: (change: Partial<RoundForm>) => void;
}

function bind(
  { form, change }: PartProps,
  name: TextName,
): { name: string; value: string; onChange: (value: string) => void } {
  return { name, value: form[name], onChange: (value) => change({ [name]: value }) };
}

export function NewRoundPage(): ReactNode {
  const { api } = useSession();
  const navigate = useNavigate();
  const [form, setForm] = useState<RoundForm>({
    ...INITIAL_TEXT,
    model: 'cold-start',
    source: 'paper',
    seriesUse: 'history',
  });
  const part: PartProps = { form, change: (change) => setForm((earlier) => ({ ...earlier, ...change })) };
  const open = useMutation({
    mutationFn: async () => api.create<Round>('/rounds', roundOf(form)),
    onSuccess: ({ id }) => navigate(`/rounds/${id}`),
  });

  return (
    <div className="reading stack">
      <PageHeading
        title="Open a round"
        lead="Bidders will see these terms, and their receipts will cover them. They cannot be changed afterwards."
      />
      <Form action={open} fields={Object.keys(INITIAL_TEXT)}>
        <Section title="The round">
          <div className="fields">
            <TextField {...bind(part, 'name')} label="Name" placeholder="Winter supply" />
            <TextField
              {...bind(part, 'closesAt')}
              label={`Deadline (${LOCAL_ZONE})`}
              type="datetime-local"
              hint="Leave it empty to close the round by hand."
            />
          </div>
          <ChoiceField
            label="Model"
            choices={MODEL_CHOICES}
            value={form.model}
            onChange={(model) => part.change({ model })}
          />
        </Section>
        <DemandPart {...part} />
        <TermsPart {...part} />
        <div className="row">
          <Button type="submit" tone="primary" busy={open.isPending}>
            Open the round
          </Button>
          <Link to="/" className="button">
            Cancel
          </Link>
        </div>
      </Form>
    </div>
  );
}

function DemandPart(part: PartProps): ReactNode {
  const { form, change } = part;
  const paperProfile = useMemo(paperDemandProfile, []);
  const take = (load?: ImportedDemand): void =>
    change({ load, ...(load && { periods: String(load.series.length) }) });
  return (
    <Section title="Demand">
      <ChoiceField
        label="Source"
        choices={SOURCES}
        value={form.source}
        onChange={(source) => change({ source, load: undefined })}
      />
      {form.source === 'paper' ? (
        <>
          <p>{describeProfile(paperProfile)}</p>
          <DemandProfileChart profile={paperProfile} />
        </>
      ) : (
        <FileImport
          kind="demand"
          label="Choose a load file"
          hint="CSV, TSV, xlsx or JSON, up to 32 MB."
          onRead={take}
        />
      )}
      {form.load && (
        <>
          <SeriesChart {...form.load} />
          <ChoiceField
            label="How to use it"
            choices={SERIES_USES}
            value={form.seriesUse}
            onChange={(seriesUse) => change({ seriesUse })}
          />
          <div className="fields">
            <TextField
              {...bind(part, 'demand.levelCount')}
              label="Levels"
              inputMode="numeric"
              hint="The load is rounded up to at most this many levels."
            />
          </div>
        </>
      )}
    </Section>
  );
}

function TermsPart(part: PartProps): ReactNode {
  const { currency, load } = part.form;
  return (
    <Section title="Price and horizon">
      <div className="fields">
        <TextField
          {...bind(part, 'reservePrice')}
          label={`Reserve price (${currency.toUpperCase()}/MWh)`}
          inputMode="decimal"
          hint="The backstop’s price for demand that the winners cannot serve, and the most that a bid’s energy may cost."
        />
        <TextField
          {...bind(part, 'currency')}
          label="Currency"
          maxLength={3}
          hint="A code such as USD, EUR or GBP."
        />
        <TextField
          {...bind(part, 'periods')}
          label="Periods"
          inputMode="numeric"
          hint="How many periods the round buys."
        />
        <TextField
          {...bind(part, 'periodHours')}
          label="Period length (hours)"
          inputMode="decimal"
          {...(load && { value: String(load.periodHours), readOnly: true, hint: 'As in the load file.' })}
        />
        <TextField
          {...bind(part, 'discount')}
          label="Discount factor"
          inputMode="decimal"
          hint="What a period’s money is worth, against the period before. At 1, all count alike."
        />
        <TextField
          {...bind(part, 'maxUnitsPerBidder')}
          label="Most units a bidder may offer"
          inputMode="numeric"
        />
      </div>
    </Section>
  );
}

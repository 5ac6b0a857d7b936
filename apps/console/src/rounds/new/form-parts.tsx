import { LIMITS, type Model, MODELS, modelSchema } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { MODEL_VIEWS } from '../../models';
import { BASES } from '../../settlements/bases';
import { LOCAL_ZONE } from '../../text/time';
import { type Choice, ChoiceField, SelectField, TextAreaField, TextField } from '../../ui/field';
import { Section } from '../../ui/page';
import { RowsField } from '../../ui/rows-field';
import { AdmittedField } from '../admitted-field';
import type { FormPart } from './round-form';

const MODEL_CHOICES = modelSchema.options.map((value): Choice<Model> => ({
  value,
  label: MODEL_VIEWS[value].name,
  hint: MODEL_VIEWS[value].hint,
}));

const ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone')];

export function RoundPart({ form, bind }: FormPart): ReactNode {
  const zones = [...new Set([...ZONES, form.timeZone || 'UTC'])].map((zone) => [zone, zone] as const);
  return (
    <Section title="The round">
      <TextField {...bind('name')} label="Name" placeholder="Winter supply" />
      <TextAreaField
        {...bind('description')}
        label="Description"
        rows={3}
        hint="The tender’s text, if it has one. Bidders read it above the bid form."
      />
      <ChoiceField {...bind('model')} label="Model" choices={MODEL_CHOICES} />
      <div className="fields">
        <TextField
          {...bind('startsAt')}
          label="Delivery starts"
          type="datetime-local"
          hint="With it, periods are shown as dates. Without it, they are numbered from 0."
        />
        <SelectField
          {...bind('timeZone')}
          label="Time zone of delivery"
          options={[['', `This browser’s (${LOCAL_ZONE})`], ...zones]}
        />
      </div>
    </Section>
  );
}

export function BiddingPart({ form, bind }: FormPart): ReactNode {
  const bases = BASES.filter(({ value }) => MODELS[form.model].bases.includes(value));
  return (
    <Section title="Bidding and payment">
      <div className="fields">
        <TextField
          {...bind('opensAt')}
          label={`Bidding opens (${LOCAL_ZONE})`}
          type="datetime-local"
          hint="Leave it empty to take bids at once."
        />
        <TextField
          {...bind('closesAt')}
          label={`Deadline (${LOCAL_ZONE})`}
          type="datetime-local"
          hint="Leave it empty to close the round by hand."
        />
      </div>
      <AdmittedField
        {...bind('bidders')}
        hint="With none listed, every bidder on this server may bid. Bidders never see the list."
      />
      {bases.length > 1 && (
        <ChoiceField {...bind('basis')} label="Basis of binding settlements" choices={bases} />
      )}
    </Section>
  );
}

export function PricePart({ form, bind }: FormPart): ReactNode {
  const currency = form.currency.toUpperCase();
  return (
    <Section
      title="What would you do without any one bidder?"
      lead="Each winner is paid what it would cost you to do without it. Where its rivals could not cover for it, that is your next best supply: a fallback if you name one, or else the backstop at the reserve price. So these figures can set most of the bill."
    >
      <div className="fields">
        <TextField
          {...bind('reservePrice')}
          label={`Reserve price (${currency}/MWh)`}
          numberOf={`${currency}/MWh`}
          hint="What a MWh that nobody supplies really costs you. No bid’s energy may cost more."
        />
        <TextField
          {...bind('currency')}
          label="Currency"
          maxLength={3}
          hint="A code such as USD, EUR or GBP."
        />
      </div>
      <RowsField
        {...bind('fallbacks')}
        label="Fallbacks"
        hint="Supply that you have anyway, such as imports or a plant of your own. Bidders see it. It runs where it is cheapest, is paid its price, and caps their rewards."
        noun="fallback"
        most={LIMITS.fallbacks}
        columns={[
          { key: 'name', label: 'Name' },
          { key: 'c', label: 'Price', numberOf: `${currency}/MWh` },
          { key: 'pMax', label: 'Max output', numberOf: 'MW' },
        ]}
      />
      <div className="fields">
        <TextField
          {...bind('budget')}
          label={`Budget (${currency})`}
          numberOf={currency}
          hint="The most that you will pay bidders in all, if you have a limit. Bidders see it. Past it the round is void, and you learn nothing else."
        />
      </div>
    </Section>
  );
}

export function FinePart({ bind }: FormPart): ReactNode {
  return (
    <Section title="Finer points" lead="Most rounds leave these as they are.">
      <div className="fields">
        <TextField
          {...bind('discount')}
          label="Discount factor"
          numberOf="a period"
          hint="What a period’s money is worth against the period before: not a year’s. At 1, all count alike."
        />
        <TextField {...bind('maxUnitsPerBidder')} label="Most units a bidder may offer" numberOf="units" />
        <TextField
          {...bind('effort')}
          label="Search effort"
          numberOf="times the usual"
          placeholder="1"
          hint={`From 1 to ${LIMITS.effort}. A large round then takes about so many times as long to clear, and comes nearer to the best plan.`}
        />
        <TextField
          {...bind('seed')}
          label="Tie-break seed"
          placeholder="The round’s id"
          hint="A word or number that decides between plans of equal cost."
        />
      </div>
    </Section>
  );
}

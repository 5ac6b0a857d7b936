import { MODELS, Money, type NewRound, newRoundSchema } from '@powergavel/contracts';
import { MODEL_VIEWS } from '../../models';
import { LOCAL_ZONE } from '../../text/time';
import { TypedNumbers, typedSeed } from '../../text/typed';
import { readWallTime } from '../../text/wall-time';
import { readAdmitted } from '../admitted-field';
import type { RoundForm, TextName } from './round-form';

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

/** The round that the form describes. Throws an `InputError` that names every field at fault. */
export function roundOf(form: RoundForm): NewRound {
  const numbers = new TypedNumbers();
  const read = (name: TextName): number | undefined => numbers.read(name, form[name]);
  const closesAt = readWallTime('closesAt', form.closesAt, LOCAL_ZONE, numbers);
  if (closesAt && Date.parse(closesAt) <= Date.now()) numbers.refuse('closesAt', 'must be in the future');
  const timeZone = form.timeZone || LOCAL_ZONE;
  const budget = read('budget');
  return numbers.parse(newRoundSchema, {
    name: form.name.trim(),
    model: form.model,
    ...MODEL_VIEWS[form.model].demand.read(form, numbers),
    discount: read('discount'),
    reservePrice: read('reservePrice'),
    currency: form.currency.trim().toUpperCase(),
    closesAt: closesAt ?? null,
    opensAt: readWallTime('opensAt', form.opensAt, LOCAL_ZONE, numbers),
    startsAt: readWallTime('startsAt', form.startsAt, timeZone, numbers),
    timeZone: form.startsAt || form.timeZone ? timeZone : undefined,
    description: form.description.trim() || undefined,
    basis:
      form.basis !== 'expected' && MODELS[form.model].bases.includes(form.basis) ? form.basis : undefined,
    budget: budget === undefined ? undefined : new Money(budget).toFixed(),
    bidders: unlessEmpty(readAdmitted(form.bidders, numbers)),
    maxUnitsPerBidder: read('maxUnitsPerBidder'),
    effort: read('effort'),
    seed: typedSeed(form.seed),
    fallbacks: unlessEmpty(
      form.fallbacks.map(({ name, c, pMax }, index) => ({
        name: name.trim(),
        c: numbers.read(`fallbacks[${index}].c`, c),
        pMax: numbers.read(`fallbacks[${index}].pMax`, pMax),
      })),
    ),
  });
}

import { checkInput, InputError, type NewRound, newRoundSchema } from '@powergavel/contracts';
import { MODEL_VIEWS } from '../../models';
import { TypedNumbers, typedSeed } from '../../text/typed';
import type { RoundForm, TextName } from './round-form';

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

/** The round that the form describes. Throws an `InputError` that names every field at fault. */
export function roundOf(form: RoundForm): NewRound {
  const numbers = new TypedNumbers();
  const read = (name: TextName): number | undefined => numbers.read(name, form[name]);
  const deadline = new Date(form.closesAt);
  if (deadline.getTime() <= Date.now()) numbers.refuse('closesAt', 'must be in the future');
  const checked = checkInput(newRoundSchema, {
    name: form.name.trim(),
    model: form.model,
    ...MODEL_VIEWS[form.model].demand.read(form, numbers),
    discount: read('discount'),
    reservePrice: read('reservePrice'),
    currency: form.currency.trim().toUpperCase(),
    closesAt: form.closesAt ? (deadline.toJSON() ?? form.closesAt) : null,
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
  const issues = numbers.issuesWith(checked.ok ? [] : checked.issues);
  if (!checked.ok || issues.length > 0) throw new InputError(issues);
  return checked.value;
}

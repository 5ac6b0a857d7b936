import { answerOf } from '@powergavel/client';
import type { Admission, NewRound, RoundDetail, RoundTerms } from '@powergavel/contracts';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import { useAdmissions, useRound, useTerms } from '../../api/queries';
import { FileButton } from '../../files/file-button';
import { MODEL_VIEWS } from '../../models';
import { useSession } from '../../session/context';
import { Button } from '../../ui/button';
import { binderOf, Form } from '../../ui/form';
import { Loaded } from '../../ui/loaded';
import { ErrorNotice, Notes } from '../../ui/notice';
import { PageHeading, Section } from '../../ui/page';
import { rowFieldNames } from '../../ui/rows-field';
import { type CopiedTerms, copyTerms, termsIn } from './form-of-terms';
import { BiddingPart, FinePart, PricePart, RoundPart } from './form-parts';
import { Review } from './review';
import { BLANK_FORM, type FormPart, INITIAL_TEXT, type RoundForm } from './round-form';
import { roundOf } from './round-of-form';

export function NewRoundPage(): ReactNode {
  const copiedId = useSearchParams()[0].get('copy');
  return (
    <div className="reading stack">
      <PageHeading
        title="Open a round"
        lead="Bidders will see these terms, and their receipts will cover them. They cannot be changed afterwards."
      />
      {copiedId ? <CopyOf id={copiedId} /> : <TermsEditor start={() => ({ form: BLANK_FORM, notes: [] })} />}
    </div>
  );
}

function CopyOf({ id }: { id: string }): ReactNode {
  return <Loaded query={useRound(id)}>{(round) => <CopyOfRound round={round} />}</Loaded>;
}

function CopyOfRound({ round }: { round: RoundDetail }): ReactNode {
  const admissions = useAdmissions(round);
  const copy = ({ seed, ...terms }: RoundTerms, admitted: Admission[]): CopiedTerms => {
    const bidders = admitted.map(({ name, maxMW }) => ({ name, maxMW }));
    // A seed that was only that round's id is no term to copy.
    return copyTerms(
      {
        ...terms,
        seed: seed === round.id ? undefined : seed,
        bidders: round.restricted ? bidders : undefined,
      },
      round.name,
    );
  };
  return (
    <Loaded query={useTerms(round)}>
      {(terms) => (
        <Loaded query={admissions}>
          {(admitted) => <TermsEditor start={() => copy(terms, admitted)} />}
        </Loaded>
      )}
    </Loaded>
  );
}

function TermsEditor({ start }: { start: () => CopiedTerms }): ReactNode {
  const { api } = useSession();
  const navigate = useNavigate();
  const [{ form, notes }, setState] = useState(start);
  const change = (changed: Partial<RoundForm>): void =>
    setState((earlier) => ({ ...earlier, form: { ...earlier.form, ...changed } }));

  const review = useMutation({ mutationFn: async (reviewed: RoundForm) => roundOf(reviewed) });
  const [reviewed, setReviewed] = useState<NewRound>();
  const open = useMutation({
    mutationFn: (round: NewRound) => answerOf(api.POST('/v1/rounds', { body: round })),
    onSuccess: ({ id }) => navigate(`/rounds/${id}`),
    onError: () => setReviewed(undefined),
  });
  const submit = (submitted: RoundForm): void => {
    open.reset();
    review.mutate(submitted, { onSettled: setReviewed });
  };

  const termsFile = useMutation({
    mutationFn: async (file: File) => {
      const terms = await termsIn(file);
      if (!terms) throw new Error(`${file.name} is not a file of terms. Download one from a round’s page.`);
      return copyTerms(terms, file.name);
    },
    onSuccess: (copied) =>
      setState((earlier) => ({
        ...copied,
        form: { ...copied.form, name: earlier.form.name || copied.form.name },
      })),
    onSettled: () => window.scrollTo(0, 0),
  });
  const takeTerms = async (file: File): Promise<boolean> => {
    const isTerms = (await termsIn(file)) !== undefined;
    if (isTerms) termsFile.mutate(file);
    return isTerms;
  };

  const part: FormPart = { form, change, bind: binderOf(form, change), takeTerms };
  const { Fields } = MODEL_VIEWS[form.model].demand;
  return (
    <>
      {reviewed && (
        <Review
          round={reviewed}
          isOpening={open.isPending}
          onOpen={() => open.mutate(reviewed)}
          onBack={() => setReviewed(undefined)}
          onRemedy={(changed) => {
            change(changed);
            submit({ ...form, ...changed });
          }}
        />
      )}
      {/* Hidden, not removed, so that a file and the answers about it are still there on coming back. */}
      <div className="stack" hidden={reviewed !== undefined}>
        <div className="upload">
          <FileButton label="Start from a terms file" onFile={termsFile.mutate} />
          <p className="muted">Or copy an earlier round’s terms from its page.</p>
        </div>
        <ErrorNotice error={termsFile.error} />
        <Notes title="Copied terms" notes={notes} />
        <Form
          action={{ mutate: () => submit(form), error: reviewed ? null : (open.error ?? review.error) }}
          fields={[
            ...Object.keys(INITIAL_TEXT),
            ...rowFieldNames('fallbacks', form.fallbacks),
            ...rowFieldNames('bidders', form.bidders),
          ]}
        >
          <RoundPart {...part} />
          <Section title="Demand">
            <Fields key={termsFile.submittedAt} {...part} />
          </Section>
          <PricePart {...part} />
          <BiddingPart {...part} />
          <FinePart {...part} />
          <div className="row action-bar">
            <Button type="submit" tone="primary">
              Review the round
            </Button>
            <Link to="/" className="button">
              Cancel
            </Link>
          </div>
        </Form>
      </div>
    </>
  );
}

import type { NewRound } from '@powergavel/contracts';
import { type ReactNode, useEffect, useRef } from 'react';
import { Button } from '../../ui/button';
import { Notice } from '../../ui/notice';
import { Section } from '../../ui/page';
import { reviewPoints } from './review-points';
import type { RoundForm } from './round-form';

interface Props {
  round: NewRound;
  isOpening: boolean;
  onOpen: () => void;
  onBack: () => void;
  onRemedy: (change: Partial<RoundForm>) => void;
}

export function Review({ round, isOpening, onOpen, onBack, onRemedy }: Props): ReactNode {
  const top = useRef<HTMLDivElement>(null);
  // The focus starts on the text, not on a button, so that a second Enter opens nothing either.
  useEffect(() => {
    window.scrollTo(0, 0);
    top.current?.focus({ preventScroll: true });
  }, [round]);
  const points = reviewPoints(round);
  return (
    <div ref={top} tabIndex={-1} className="stack">
      {points
        .filter(({ isWarning }) => isWarning)
        .map(({ title, text, remedy }) => (
          <Notice key={title} tone="warning" title={title}>
            <p>{text}</p>
            {remedy && <Button onClick={() => onRemedy(remedy.change)}>{remedy.label}</Button>}
          </Notice>
        ))}
      <Section title={`Review ${round.name}`} lead="Nothing is open yet.">
        <dl className="facts">
          {points
            .filter(({ isWarning }) => !isWarning)
            .map(({ title, text }) => (
              <div key={title}>
                <dt>{title}</dt>
                <dd className="lines">{text}</dd>
              </div>
            ))}
        </dl>
      </Section>
      <div className="row">
        <Button tone="primary" busy={isOpening} onClick={onOpen}>
          Open the round
        </Button>
        <Button onClick={onBack}>Change the terms</Button>
      </div>
    </div>
  );
}

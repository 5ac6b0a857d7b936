import type { RoundStatus } from '@powergavel/contracts';
import { type ReactNode, useEffect, useState } from 'react';
import { capitalised } from '../text/format';
import { timeSpan } from '../text/time';
import { Badge, type Tone } from '../ui/badge';

const TONES: Record<RoundStatus, Tone> = {
  open: 'info',
  clearing: 'warning',
  cleared: 'good',
  failed: 'bad',
  cancelled: 'neutral',
  void: 'neutral',
};

export function StatusBadge({ status }: { status: RoundStatus }): ReactNode {
  return <Badge tone={TONES[status]}>{capitalised(status)}</Badge>;
}

export function Countdown({ to }: { to: string }): ReactNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const left = Date.parse(to) - now;
  return left > 0 ? `In ${timeSpan(left)}` : 'Now';
}

import type { Round } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { fileOfRound } from '../api/client';
import { DownloadButton } from '../files/download-button';

export function DemandDownload({ round }: { round: Round }): ReactNode {
  return (
    <DownloadButton
      tone="quiet"
      ask={(api) => api.GET('/v1/rounds/{id}/demand.csv', fileOfRound(round))}
      fileName={`demand-${round.id}.csv`}
    >
      Download the demand
    </DownloadButton>
  );
}

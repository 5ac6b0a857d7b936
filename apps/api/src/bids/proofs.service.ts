import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { MerkleTree } from '@powergavel/audit';
import type { Identity, InclusionProof } from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { leafHashes, noSuch, Refusal } from '@powergavel/rounds';
import { findRound } from '../rounds/round-queries';

@Injectable()
export class ProofsService {
  // Every bidder asks at about the same time, and a closed round's tree never changes.
  private readonly trees = new LRUCache<string, MerkleTree>({
    max: 4,
    ignoreFetchAbort: true,
    fetchMethod: async (roundId) => new MerkleTree(await leafHashes(this.database, roundId)),
  });

  constructor(private readonly database: Database) {}

  async prove(caller: Identity, roundId: string, unit: string, revision?: number): Promise<InclusionProof> {
    const close = await this.database.close.findUnique({ where: { roundId } });
    if (!close) {
      const { status } = await findRound(this.database, roundId);
      throw new Refusal('conflict', `Proofs exist once a round has closed, and this one is ${status}.`);
    }
    const leaf = await this.database.bidRevision.findFirst({
      where: { roundId, bidder: caller.name, unit, revision },
      orderBy: { revision: 'desc' },
      select: { leafIndex: true },
    });
    if (!leaf) throw noSuch('revision of yours');
    const tree = await this.trees.forceFetch(roundId);
    return {
      leafIndex: leaf.leafIndex,
      auditPath: tree.auditPath(leaf.leafIndex),
      close: JSON.parse(close.signed),
    };
  }
}

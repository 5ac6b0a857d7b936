// Merkle trees as in RFC 6962, section 2.1.
import { hash } from 'node:crypto';

const LEAF = Uint8Array.of(0);
const NODE = Uint8Array.of(1);

const sha256 = (...parts: Uint8Array[]): Buffer => hash('sha256', Buffer.concat(parts), 'buffer');

export function leafHash(data: Uint8Array): Buffer {
  return sha256(LEAF, data);
}

export class MerkleTree {
  /** From the leaves up. A node without a sibling rises unchanged, which gives the RFC's tree. */
  private readonly rows: Uint8Array[][];

  constructor(leafHashes: Uint8Array[]) {
    this.rows = [leafHashes];
    for (let row = leafHashes; row.length > 1;) {
      const parents: Uint8Array[] = [];
      for (let left = 0; left < row.length; left += 2) {
        parents.push(left + 1 < row.length ? sha256(NODE, row[left], row[left + 1]) : row[left]);
      }
      this.rows.push((row = parents));
    }
  }

  get root(): string {
    return Buffer.from(this.rows[this.rows.length - 1][0] ?? sha256()).toString('hex');
  }

  auditPath(leafIndex: number): string[] {
    return this.rows.flatMap((row, height) => {
      const sibling = row[(leafIndex >> height) ^ 1];
      return sibling ? [Buffer.from(sibling).toString('hex')] : [];
    });
  }
}

/** The root that a leaf and its audit path lead to, or null where the path does not fit a tree of that size. */
export function rootFromPath(
  leaf: Buffer,
  leafIndex: number,
  treeSize: number,
  auditPath: string[],
): string | null {
  if (leafIndex >= treeSize) return null;
  let node = leaf;
  let used = 0;
  for (
    let index = leafIndex, last = treeSize - 1;
    last > 0;
    index = Math.floor(index / 2), last = Math.floor(last / 2)
  ) {
    const isRight = index % 2 === 1;
    if (!isRight && index === last) continue;
    if (used === auditPath.length) return null;
    const sibling = Buffer.from(auditPath[used++], 'hex');
    node = isRight ? sha256(NODE, sibling, node) : sha256(NODE, node, sibling);
  }
  return used === auditPath.length ? node.toString('hex') : null;
}

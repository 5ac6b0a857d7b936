import type { BoundTree } from '@powergavel/contracts';

/** One fork on the way to a branch, and which of its halves the branch is in. */
export interface Turn {
  fork: number[];
  isFirstHalf: boolean;
}

export interface Branch {
  value: number;
  turns: Turn[];
}

/** Every branch of a tree. Null unless each fork has both its halves, so that no plan can fall between them. */
export function branchesOf(tree: BoundTree): Branch[] | null {
  const branches: Branch[] = [];
  const awaited: Turn[][] = [[]];
  for (const node of tree) {
    const turns = awaited.pop();
    if (!turns) return null;
    if (typeof node === 'number') branches.push({ value: node, turns });
    else
      awaited.push(
        [...turns, { fork: node, isFirstHalf: false }],
        [...turns, { fork: node, isFirstHalf: true }],
      );
  }
  return awaited.length === 0 ? branches : null;
}

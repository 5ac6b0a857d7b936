import { spawnSync } from 'node:child_process';
import { describeIf } from './shared-files';

/** The arguments of `unshare` that set a command apart as a container is, with its own network, processes and memory. */
export const AS_IN_A_CONTAINER = ['--net', '--ipc', '--pid', '--fork', '--mount-proc', '--kill-child'];

export const describeWithNamespaces = describeIf(
  spawnSync('unshare', [...AS_IN_A_CONTAINER, 'true']).status === 0,
  'unshare, and the right to make namespaces',
  false,
);

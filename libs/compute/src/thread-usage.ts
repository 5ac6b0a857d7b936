// A thread inside one long call cannot report on itself, so its progress is read from the system.
import fs from 'node:fs';

const TICKS_A_SECOND = 100;

export interface ThreadUsage {
  cpuSeconds: number;
  /** Neither running, nor waiting for a core or a disk. */
  asleep: boolean;
}

/** The system's id for the calling thread; 0 where there is no /proc. */
export function ownThreadId(): number {
  try {
    return Number(fs.readlinkSync('/proc/thread-self').split('/').at(-1));
  } catch {
    return 0;
  }
}

/** Undefined where the system does not tell. */
export function usageOf(threadId: number): ThreadUsage | undefined {
  try {
    const stat = fs.readFileSync(`/proc/self/task/${threadId}/stat`, 'utf8');
    // proc_pid_stat(5), counted from the state, which follows the name in brackets.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const [state, userTicks, systemTicks] = [fields[0], Number(fields[11]), Number(fields[12])];
    return { cpuSeconds: (userTicks + systemTicks) / TICKS_A_SECOND, asleep: state === 'S' };
  } catch {
    return undefined;
  }
}

const OUTAGE_CODES = [
  /^E(CONNREFUSED|CONNRESET|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH|ADDRNOTAVAIL|NOTFOUND|AI_AGAIN)$/,
  // PostgreSQL: connection lost, out of resources, cancelled, shutting down or starting up, idle or waiting too long,
  // deadlock, read-only.
  /^(08...|53...|57014|57P0.|25P03|25P04|55P03|40P01|25006)$/,
  // Prisma: unreachable, timed out, closed, pool or transaction ran out of time, too many connections.
  /^(P1001|P1002|P1008|P1017|P2024|P2028|P2034|P2037)$/,
  /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/,
];

// pg gives these no code.
const OUTAGE_MESSAGE =
  /Connection terminated|timeout exceeded when trying to connect|timeout expired|not queryable/;

/** Whether the database was out of reach, so that the same work may well succeed later. */
export function isOutage(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { code, originalCode, kind, message, cause, meta, driverAdapterError } = error as Record<
    string,
    unknown
  >;
  return (
    [code, originalCode, kind].some((label) => OUTAGE_CODES.some((pattern) => pattern.test(String(label)))) ||
    OUTAGE_MESSAGE.test(String(message)) ||
    [cause, meta, driverAdapterError].some(isOutage)
  );
}

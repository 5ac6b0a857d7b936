import { safeMessage } from './logger';

test("of Prisma's errors, which quote the query's data, only the code is told", () => {
  const error = Object.assign(new Error('c: 31.5'), { name: 'PrismaClientKnownRequestError', code: 'P2002' });
  expect(safeMessage(error)).toBe('database error P2002');
  expect(safeMessage({ message: 'c: 31.5' })).toBe('unknown error');
  expect(safeMessage(new Error('the disk is full'))).toBe('the disk is full');
});
